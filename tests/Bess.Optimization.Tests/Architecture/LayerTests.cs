using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Bess.Optimization.Tests;

public class LayerTests
{
    /// <summary>A folder may use those of earlier rows only.</summary>
    private static readonly string[][] Layers =
    [
        ["Common"], ["Scenarios"], ["Plant"], ["Operation"], ["Dispatch"], ["Policies"], ["Lifetime", "Appraisal"], ["Planning"],
        ["Simulation", "Backtesting", "Sweeps"], ["Hosting"],
    ];

    private static readonly string Source = Path.Combine(SharedPrices.RepositoryRoot(), "src");

    [Fact]
    public void No_layer_uses_one_below_or_beside_it()
    {
        string[] folders =
            [.. Directory.GetDirectories(Path.Combine(Source, "Bess.Optimization")), Path.Combine(Source, "Common")];
        SyntaxTree[] files =
        [
            .. from folder in folders
               where Path.GetFileName(folder) is not ("bin" or "obj")
               from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
               select Parse(File.ReadAllText(file), Path.GetFileName(folder), Path.GetFileName(file)),
        ];

        Assert.True(files.Length > 100);
        Assert.All(Breaches(files), Assert.Fail);
    }

    [Fact]
    public void A_use_of_a_lower_layer_is_found_though_its_type_is_not_named()
    {
        SyntaxTree plant = Parse("class A { int F(int x) => x.Twice(); }", "Plant", "A.cs");
        SyntaxTree sweeps = Parse("static class B { public static int Twice(this int x) => 2 * x; }", "Sweeps", "B.cs");

        Assert.Equal(["Plant/A.cs uses Twice of Sweeps"], Breaches([plant, sweeps]));
    }

    [Fact]
    public void No_shipped_assembly_opens_itself_to_another()
    {
        string[] files = [.. Directory.GetFiles(Source, "*.*", SearchOption.AllDirectories).Where(IsWritten)];
        string?[] friends =
        [
            .. files.Where(file => Path.GetExtension(file) is ".csproj" or ".props" or ".targets")
                .SelectMany(file => XDocument.Load(file).Descendants("InternalsVisibleTo"))
                .Select(friend => friend.Attribute("Include")?.Value),
        ];

        Assert.NotEmpty(friends);
        Assert.All(friends, friend => Assert.Matches(@"\.(Tests|Benchmarks)$", friend));
        Assert.DoesNotContain(files, file =>
            Path.GetExtension(file) == ".cs" && File.ReadAllText(file).Contains("InternalsVisibleTo", StringComparison.Ordinal));

        static bool IsWritten(string file) =>
            !Path.GetRelativePath(Source, file).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj");
    }

    private static SyntaxTree Parse(string text, string folder, string name) =>
        CSharpSyntaxTree.ParseText(text, path: $"{folder}/{name}");

    private static string FolderOf(SyntaxTree? file) => file?.FilePath.Split('/')[0] ?? "Common";

    private static int RowOf(string folder) => Array.FindIndex(Layers, row => row.Contains(folder)) is int row and >= 0
        ? row
        : throw new InvalidOperationException($"The folder {folder} is in no layer.");

    /// <summary>
    /// The compiler says what each name means. A partial type belongs to its first layer, and a member to its file's.
    /// </summary>
    private static SortedSet<string> Breaches(SyntaxTree[] files)
    {
        SyntaxTree usings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;"
            + "global using System.Threading; global using System.Threading.Tasks;");
        IEnumerable<MetadataReference> references =
            from path in $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator)
            where Path.GetFileName(path) is not ("Bess.Optimization.dll" or "Bess.Optimization.Tests.dll")
            select MetadataReference.CreateFromFile(path);
        var compilation = CSharpCompilation.Create("Layers", [usings, .. files], references);
        SortedSet<string> breaches = [];
        foreach (SyntaxTree file in files)
        {
            SemanticModel model = compilation.GetSemanticModel(file);
            foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (model.GetSymbolInfo(name).Symbol is { Kind: not SymbolKind.Namespace } symbol
                    && symbol.Locations.Select(location => FolderOf(location.SourceTree)).MinBy(RowOf) is { } home
                    && home != FolderOf(file)
                    && RowOf(home) >= RowOf(FolderOf(file)))
                {
                    breaches.Add($"{file.FilePath} uses {name} of {home}");
                }
            }
        }

        return breaches;
    }
}
