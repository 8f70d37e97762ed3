namespace Bess.Optimization.Solver;

/// <summary>What a backward sweep gives beside the values, each at some cost in time.</summary>
/// <param name="Moves">The policy, to be followed forwards.</param>
/// <param name="Proof">Bounds that are proven. Without it, expectations are rough.</param>
internal readonly record struct Yield(bool Moves, bool Proof)
{
    public static Yield Everything => new(Moves: true, Proof: true);
}

/// <summary>Chooses what the next sweep can do without. Only the last needs everything; a wrong guess costs one more.</summary>
/// <param name="canBeRough">Whether a sweep is any faster without a proof.</param>
/// <param name="needsMoves">Whether the first sweep will be followed forwards.</param>
internal sealed class Thrift(bool canBeRough, bool needsMoves)
{
    /// <summary>About how many times smaller one sweep makes a small error.</summary>
    private const double Contraction = 200;

    /// <summary>From an error of more than this share of θ, one sweep seldom meets even a loose tolerance.</summary>
    private const double LargeError = 0.2;

    /// <summary>From an error of less than this share of θ, a rough sweep would gain less than an exact one.</summary>
    private const double SmallError = 1e-5;

    private double lastSize = double.PositiveInfinity;

    public Yield Next { get; private set; } = new(needsMoves, Proof: !canBeRough);

    /// <summary>Whether each sweep so far has left less to do than the one before.</summary>
    public bool IsOrderly { get; private set; } = true;

    /// <summary>From now on, every sweep gives everything.</summary>
    public void End() => (Next, IsOrderly) = (Yield.Everything, false);

    /// <param name="rate">What the last sweep found.</param>
    /// <param name="unit">The cost rate that amounts to an error of θ's own size.</param>
    /// <param name="tolerance">The error at which the solver stops.</param>
    /// <param name="needsMoves">Whether the rate of wear is likely to be measured after the next sweep.</param>
    /// <param name="needsProof">Whether its bounds will count, even if it is not the last.</param>
    public void Choose(CostRate rate, double unit, double tolerance, bool needsMoves, bool needsProof)
    {
        double size = Math.Abs(rate.Estimate) + rate.Upper - rate.Lower, error = Math.Max(rate.Upper, -rate.Lower) / unit;
        IsOrderly &= size < lastSize;
        lastSize = size;
        Next = !IsOrderly || error <= Math.Min(Contraction * tolerance, LargeError)
            ? Yield.Everything
            : new(needsMoves, Proof: needsProof || !canBeRough || error <= SmallError);
    }
}
