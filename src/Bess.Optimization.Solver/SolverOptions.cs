namespace Bess.Optimization.Solver;

/// <summary>How exactly, and with what, the solver works: the <c>Solver</c> section of a scenario.</summary>
public sealed class SolverOptions
{
    /// <summary>How far apart the proven bounds on θ may be, as a share of θ. From 1e-9 to 0.01.</summary>
    public double Tolerance { get; set; } = 1e-6;

    /// <summary>The most threads to use; all cores if not set. It changes no result.</summary>
    public int? MaxThreads { get; set; }

    /// <summary>
    /// The most sweeps of the period for one problem, after which the solver gives up with an error. If not set, as many as make
    /// two million steps, within 2,000 and 200,000.
    /// </summary>
    public int? MaxSweeps { get; set; }

    /// <summary>The widest vectors to use, if the processor has them: 512, 256, 128, or 64 for none.</summary>
    public int MaxVectorBits { get; set; } = 512;

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        errors.Between("Solver:Tolerance", Tolerance, 1e-9, 0.01);
        errors.Positive("Solver:MaxThreads", MaxThreads);
        errors.Positive("Solver:MaxSweeps", MaxSweeps);
        errors.Require("Solver:MaxVectorBits", MaxVectorBits, MaxVectorBits is 64 or 128 or 256 or 512, "64, 128, 256 or 512");
    }
}
