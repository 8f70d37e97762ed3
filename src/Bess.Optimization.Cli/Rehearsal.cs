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
        "appraise" => Appraise,
        _ => null,
    };

    private static void Solve() => new LifetimeOptimizer(new() { Resolution = { StepMinutes = 120, HealthSlices = 1 } }).Solve();

    private static void Appraise()
    {
        Scenario toy = new() { Cell = { Model = "LfpSony3Ah" }, Resolution = { StateOfChargePoints = 11 } };
        new Appraiser(toy).Run(new PriceSeries(DateTimeOffset.UnixEpoch, TimeSpan.FromHours(1), [0, 100]), new() { Once = true });
    }
}
