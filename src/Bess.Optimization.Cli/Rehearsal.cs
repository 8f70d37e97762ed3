namespace Bess.Optimization.Cli;

/// <summary>
/// The kernels are compiled for the processor when they are first called. A spare core runs a toy problem through them
/// while the first one parses the arguments and reads the files, so that the real problem finds them ready.
/// </summary>
internal static class Rehearsal
{
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is [string command, ..] && For(command) is { } toy)
        {
            _ = Task.Run(toy);
        }
    }

    public static Action? For(string command) => command switch
    {
        "solve" or "sweep" or "simulate" or "backtest" => Solve,
        _ => null,
    };

    private static void Solve() => new LifetimeOptimizer(new() { Resolution = { StepMinutes = 120, HealthSlices = 1 } }).Solve();
}
