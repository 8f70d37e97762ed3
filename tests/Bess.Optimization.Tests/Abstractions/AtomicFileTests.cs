using System.Diagnostics;
using System.Runtime.Versioning;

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
            Enumerable.Range(0, 9000)
                .Select(step => step < 8000 ? default(ScheduleStep) : throw new OperationCanceledException()),
            path));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["result.csv"], folder.FileNames);
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_file_keeps_its_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        foreach ((string old, UnixFileMode mode) in new[] { ("old", Private), ("", Private | UnixFileMode.OtherWrite) })
        {
            string path = folder.Write("result.csv", old);
            File.SetUnixFileMode(path, mode);

            ScheduleFile.Write([], path);

            Assert.Equal(mode, File.GetUnixFileMode(path));
            Assert.StartsWith("timestamp", File.ReadAllText(path), StringComparison.Ordinal);
        }
    }

    [UnixFact]
    public void A_link_is_followed_from_where_it_really_is()
    {
        Directory.CreateDirectory(folder.PathOf("deep/down"));
        Directory.CreateSymbolicLink(folder.PathOf("short"), "deep/down");
        File.CreateSymbolicLink(folder.PathOf("deep/down/link"), "../result.csv");
        File.CreateSymbolicLink(folder.PathOf("circle"), "circle");

        ScheduleFile.Write([], folder.PathOf("short/link"));

        Assert.StartsWith("timestamp", File.ReadAllText(folder.PathOf("deep/result.csv")), StringComparison.Ordinal);
        Assert.Equal("../result.csv", new FileInfo(folder.PathOf("deep/down/link")).LinkTarget);
        Assert.Throws<InvalidInputException>(() => ScheduleFile.Write([], folder.PathOf("circle")));
    }

    [UnixFact]
    public async Task A_named_pipe_is_written_to_and_stays_one()
    {
        string pipe = folder.PathOf("pipe");
        using var mkfifo = Process.Start("mkfifo", [pipe]);
        await mkfifo.WaitForExitAsync();
        Task<string> read = Task.Run(() =>
        {
            using StreamReader reader = new(new FileStream(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return reader.ReadToEnd();
        });

        ScheduleFile.Write([], pipe);

        Assert.Equal(0, new FileInfo(pipe).Length);
        Assert.StartsWith("timestamp", await read, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_folder_is_named_as_the_cause() =>
        Assert.Contains(
            "folder does not exist",
            Assert.Throws<InvalidInputException>(() => ScheduleFile.Write([], folder.PathOf("no/file"))).Message,
            StringComparison.Ordinal);

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix file system." : null;
    }
}
