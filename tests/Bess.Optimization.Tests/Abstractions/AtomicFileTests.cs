namespace Bess.Optimization.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = folder.Write("result.csv", "old");

        Assert.Throws<OperationCanceledException>(() => ScheduleFile.Write(
            Enumerable.Range(0, 9000).Select(step => step < 8000 ? default(ScheduleStep) : throw new OperationCanceledException()),
            path));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["result.csv"], folder.FileNames);
    }

    [Fact]
    public void A_missing_folder_is_named_as_the_cause() =>
        Assert.Contains(
            "folder does not exist",
            Assert.Throws<InvalidInputException>(() => ScheduleFile.Write([], folder.PathOf("no/file"))).Message,
            StringComparison.Ordinal);
}
