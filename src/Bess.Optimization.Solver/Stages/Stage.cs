namespace Bess.Optimization.Solver;

/// <summary>
/// One step of dynamic programming, backwards: the expectation over the next price, then the minimum over moves. The periodic
/// solve, policies, plans and perfect foresight are all loops around it. One thread uses it at a time.
/// </summary>
internal sealed unsafe class Stage
{
    private readonly ChainOperator chain;

    public Stage(Arena arena, ChainOperator chain, MoveTable moves, double costPerStep, double largestShift = 0)
    {
        this.chain = chain;
        Costs = new(arena, moves, chain.LargestPrice + largestShift, costPerStep);
        Values = new(arena, chain.Chain.Points, moves.Levels, margin: 1);
        Expected = new(arena, chain.Chain.Points, moves.Levels, margin: Math.Max(moves.MaxDown, moves.MaxUp + StageCosts.Run));
    }

    public StageCosts Costs { get; }

    /// <summary>The cost to go: before <see cref="StepBack"/> from the next phase, and after it from this one.</summary>
    public Grid Values { get; }

    /// <summary>After <see cref="StepBack"/>, the cost to go from each next level, as expected at each present price.</summary>
    public Grid Expected { get; }

    /// <summary>How many moves a step writes: a row of <see cref="Grid.Width"/> for each price.</summary>
    public int MovesPerStep => Values.Rows * Values.Width;

    public void StepBack(int phase, short* moves) => StepBackAt(phase, chain.Chain.Prices(phase), moves);

    /// <summary>With the chain's transitions, but prices that a forecast has shifted.</summary>
    public void StepBackAt(int phase, ReadOnlySpan<double> prices, short* moves)
    {
        chain.Expect(phase, Values, Expected);
        chain.Kernels.Minimize(Costs, prices, Expected, Values, moves);
    }

    /// <summary>To about nine digits. The cost to go is in <see cref="Expected"/> before and after, to spare the cache.</summary>
    public void StepBackRoughly(int phase, short* moves, RoughPanels panels)
    {
        chain.ExpectRoughly(phase, Expected, panels);
        chain.Kernels.Minimize(Costs, chain.Chain.Prices(phase), Expected, Expected, moves);
    }
}
