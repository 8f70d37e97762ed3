namespace Bess.Optimization.Tests;

/// <summary>The publishers' own price files, which stay outside the repository, in <c>../shared/prices</c>.</summary>
internal static class SharedPrices
{
    private static readonly string Folder = Path.GetFullPath(Path.Combine(RepositoryRoot(), "..", "shared", "prices"));

    public static string? SkipReason => Directory.Exists(Folder) ? null : "The price files in ../shared/prices are absent.";

    public static string PathOf(string file) => Path.Combine(Folder, file);

    public static string RepositoryRoot()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "Bess.Optimization.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

/// <summary>A fact that is skipped where <see cref="SharedPrices"/> are absent.</summary>
internal sealed class SharedPricesFactAttribute : FactAttribute
{
    public SharedPricesFactAttribute() => Skip = SharedPrices.SkipReason;
}

/// <summary>A theory that is skipped where <see cref="SharedPrices"/> are absent.</summary>
internal sealed class SharedPricesTheoryAttribute : TheoryAttribute
{
    public SharedPricesTheoryAttribute() => Skip = SharedPrices.SkipReason;
}
