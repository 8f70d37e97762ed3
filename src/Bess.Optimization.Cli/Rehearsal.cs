using Bess.Optimization.Solver;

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

    /// <summary>It starts at the solver, since the first core is about to load all that comes before.</summary>
    private static void Solve()
    {
        // Large and symmetric enough for every kernel that the usual problem takes.
        const int Size = 16;
        double[] prices = new double[Size], transitions = new double[Size * Size];
        for (int index = 0; index < transitions.Length; index++)
        {
            (prices[index % Size], transitions[index]) = (index % Size, 1.0 / Size);
        }

        MoveTable moves = new(Size, maxDown: 4, maxUp: 4, (_, move) => new(move, Cost: 0, Wear: 1 + (move * move)));
        new RatioSolver().Solve(new(new(Size, prices, transitions), moves));
    }

    private static void Appraise()
    {
        Scenario toy = new() { Cell = { Model = "LfpSony3Ah" }, Resolution = { StateOfChargePoints = 11 } };
        new Appraiser(toy).Run(new PriceSeries(DateTimeOffset.UnixEpoch, TimeSpan.FromHours(1), [0, 100]), new() { Once = true });
    }
}
