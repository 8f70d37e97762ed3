using Bess.Optimization.Solver;

namespace Bess.Optimization;

internal static class SolverThreads
{
    /// <summary>How many threads the options allow on this machine.</summary>
    public static int Threads(this SolverOptions options) =>
        Math.Min(options.MaxThreads ?? int.MaxValue, Environment.ProcessorCount);
}
