using System.Reflection;
using System.Runtime.Loader;

namespace Bess.Optimization.Benchmarks;

/// <summary>A build of release 1.0.0, loaded beside this one to be timed against it.</summary>
/// <param name="folder">Where its tool was built, with the assemblies that it uses.</param>
internal sealed class Release(DirectoryInfo folder) : AssemblyLoadContext
{
    public const string Tool = "Bess.Optimization.Cli";

    /// <param name="installed">This commit's <c>bess</c>, as <c>dotnet tool install</c> leaves it.</param>
    /// <param name="isOnce">Only to see that it works.</param>
    public Goal[] Goals(FileInfo? installed, bool isOnce)
    {
        (int warmUps, int turns) = isOnce ? (0, 1) : (15, 31);
        string released = Path.Combine(folder.FullName, Tool);
        return
        [
            Compare("Release 1.0.0 over the paper's case", atLeast: 1.3),
            Compare("Release 1.0.0 over the discounted case", atLeast: 2, PaperCase.Discount),
            new(
                "Release 1.0.0 over the installed tool, as whole processes",
                installed is null
                    ? null
                    : Turns.Ratio("bess solve", Solve(released), Solve(installed.FullName), warmUps / 5, turns),
                AtLeast: 1.5),
        ];

        Goal Compare(string label, double atLeast, params string[] settings)
        {
            double theirs = 0, ours = 0;
            double ratio = Turns.Ratio(
                label,
                Turns.Timed(() => theirs = NetPresentValue(settings)),
                Turns.Timed(() => ours = new LifetimeOptimizer(PaperCase.OnTwoThreads(settings)).Solve().NetPresentValue),
                warmUps,
                turns);
            return Math.Abs((ours / theirs) - 1) < 1e-6
                ? new(label, ratio, atLeast)
                : throw new InvalidOperationException($"The net present value is {ours}, and the release's is {theirs}.");
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Combine(folder.FullName, $"{assemblyName.Name}.dll") is var path && File.Exists(path)
            ? LoadFromAssemblyPath(path)
            : null;

    private static Func<double> Solve(string tool) => Turns.Timed(() =>
    {
        if (!Programs.Output(tool, $"solve --set {PaperCase.TwoThreads}").Contains("5,448.77", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{tool} did not solve the paper's case.");
        }
    });

    private double NetPresentValue(string[] settings)
    {
        string[] all = [PaperCase.TwoThreads, .. settings];
        dynamic optimizer = Create(typeof(LifetimeOptimizer), Create(typeof(Scenario)).With(all), null);
        return optimizer.Solve().NetPresentValue;
    }

    /// <summary>The release's type of the same name.</summary>
    private dynamic Create(Type type, params object?[] arguments) =>
        Activator.CreateInstance(LoadFromAssemblyName(new(type.Assembly.GetName().Name!)).GetType(type.FullName!)!, arguments)!;
}
