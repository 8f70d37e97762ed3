namespace Bess.Optimization.Solver;

/// <summary>A quantity above which the price is another.</summary>
/// <param name="Quantity">Where the price changes.</param>
/// <param name="Rise">What each unit above it costs on top; negative for a fall.</param>
public readonly record struct PriceBreak(double Quantity, double Rise);

/// <summary>What a quantity costs in one step whose price is known, and which moves that step allows.</summary>
/// <param name="price">Of each unit, before any break. With NaN the market is closed, and the level stays.</param>
public readonly ref struct StepTerms(double price)
{
    /// <summary>The price of each unit, before any break.</summary>
    public double Price { get; } = price;

    /// <summary>Where the price changes, in rising order. They add rise × the quantity above each.</summary>
    public ReadOnlySpan<PriceBreak> Breaks { get; init; }

    /// <summary>The least quantity of a move.</summary>
    public double LeastQuantity { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest quantity of a move.</summary>
    public double MostQuantity { get; init; } = double.PositiveInfinity;

    /// <summary>The lowest level to be at.</summary>
    public double LowestLevel { get; init; }

    /// <summary>The highest level to be at.</summary>
    public double HighestLevel { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Whether a move may also end between two levels, with its quantity exactly at a break or a limit. All else about such a
    /// move is interpolated.
    /// </summary>
    public bool SplitsMoves { get; init; }

    /// <summary>How many quantities a move may be split at.</summary>
    internal int StopCount => SplitsMoves ? Breaks.Length + 2 : 0;

    /// <summary>One of those quantities; NaN if it is out of reach.</summary>
    internal double Stop(int index)
    {
        double stop = index < Breaks.Length ? Breaks[index].Quantity : index == Breaks.Length ? LeastQuantity : MostQuantity;
        return double.IsFinite(stop) && Allows(stop) ? stop : double.NaN;
    }

    internal bool Allows(double quantity) => quantity >= LeastQuantity && quantity <= MostQuantity;
}

/// <summary>The best move from one state.</summary>
/// <param name="NextLevel">Where it leads; exactly the present level when staying.</param>
/// <param name="Quantity">What it buys.</param>
/// <param name="Cost">Its cost with the cost to go after it; infinite if no move is allowed.</param>
/// <param name="IsSplit">Whether it was split, so that its quantity is exactly that of a break or a limit.</param>
public readonly record struct MoveChoice(double NextLevel, double Quantity, double Cost, bool IsSplit);
