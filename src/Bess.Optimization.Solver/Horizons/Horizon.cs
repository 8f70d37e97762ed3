namespace Bess.Optimization.Solver;

/// <summary>One pass backwards through the phases of a chain, from given values after the last.</summary>
internal static class Horizon
{
    /// <summary>Writes, by phase, price point and next level, the expected cost to go for cost + ratio × wear.</summary>
    /// <returns>The cost per level moved with which ties were broken, for whoever wants to choose the same moves.</returns>
    public static unsafe double ExpectedCosts(
        ChainOperator chain, MoveTable moves, double ratio, ReadOnlySpan<double> endValues, Span<double> expected)
    {
        using Arena arena = new();
        Stage stage = new(arena, chain, moves, costPerStep: 0);
        short* unused = arena.Take<short>(stage.MovesPerStep);
        stage.Costs.SetPriceOfWear(ratio);
        stage.Values.CopyFrom(endValues);
        for (int phase = chain.Chain.Period - 1; phase >= 0; phase--)
        {
            stage.StepBack(phase, unused);
            stage.Expected.CopyTo(expected[(phase * endValues.Length)..]);
        }

        return stage.Costs.TieBreak;
    }
}
