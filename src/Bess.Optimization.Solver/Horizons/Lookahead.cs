namespace Bess.Optimization.Solver;

/// <summary>
/// Passes backwards through forecasts, for one table of moves. A price is the forecast plus a deviation that follows a chain.
/// Where the forecast is NaN the market is closed, and the level stays. One thread uses it at a time.
/// </summary>
internal sealed unsafe class Lookahead : IDisposable
{
    private readonly Arena arena = new();
    private readonly ChainOperator deviation;
    private readonly Stage stage;
    private readonly short* chosen;
    private readonly double[] prices;
    private double ratio = double.NaN;

    /// <param name="moves">What can be done in a step.</param>
    /// <param name="deviation">How prices stray from the forecast; <see langword="null"/> if they do not.</param>
    /// <param name="largestForecast">About the greatest size of a forecast, which scales the breaking of ties.</param>
    public Lookahead(MoveTable moves, PriceChain? deviation, double largestForecast)
    {
        this.deviation = new(deviation ?? new(1, [0], [1]), Kernels.Widest());
        stage = new(arena, this.deviation, moves, costPerStep: 0, largestForecast);
        chosen = arena.Take<short>(stage.MovesPerStep);
        (Moves, prices) = (moves, new double[Deviation.Points]);
    }

    public MoveTable Moves { get; }

    public PriceChain Deviation => deviation.Chain;

    /// <summary>The cost per level moved with which the last pass broke ties.</summary>
    public double TieBreak => stage.Costs.TieBreak;

    /// <summary>Finds the cost to go, for cost + ratio × wear.</summary>
    /// <param name="forecast">One price for each step, from the deviation's phase 0.</param>
    /// <param name="ratio">The price of wear.</param>
    /// <param name="values">
    /// By point and level: the cost to go after the last step, which is replaced by that before the first.
    /// </param>
    /// <param name="expected">
    /// By step, point and next level: gets the expected cost to go, for as many of the first steps as it holds.
    /// </param>
    public void Sweep(ReadOnlySpan<double> forecast, double ratio, Span<double> values, Span<double> expected)
    {
        SetPriceOfWear(ratio);
        stage.Values.CopyFrom(values);
        for (int step = forecast.Length - 1, kept = expected.Length / values.Length; step >= 0; step--)
        {
            StepBack(step % Deviation.Period, forecast[step], chosen);
            if (step < kept)
            {
                stage.Expected.CopyTo(expected[(step * values.Length)..]);
            }
        }

        stage.Values.CopyTo(values);
    }

    /// <summary>
    /// The cheapest path through prices that are certain, from the lowest level to any: the level before each step, and
    /// after the last.
    /// </summary>
    public short[] BestPath(ReadOnlySpan<double> certain, double ratio, CancellationToken cancellationToken)
    {
        SetPriceOfWear(ratio);
        stage.Values.Clear();
        using Arena scratch = new();
        nint width = stage.MovesPerStep;
        short* choices = scratch.Take<short>((long)certain.Length * width);
        for (int step = certain.Length - 1; step >= 0; step--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            StepBack(0, certain[step], choices + (step * width));
        }

        short[] path = new short[certain.Length + 1];
        for (int step = 0; step < certain.Length; step++)
        {
            path[step + 1] = (short)(path[step] + (double.IsNaN(certain[step]) ? 0 : choices[(step * width) + path[step]]));
        }

        return path;
    }

    public void Dispose() => arena.Dispose();

    private void SetPriceOfWear(double ratio)
    {
        if (ratio != this.ratio)
        {
            stage.Costs.SetPriceOfWear(this.ratio = ratio);
        }
    }

    private void StepBack(int phase, double forecast, short* moves)
    {
        if (double.IsNaN(forecast))
        {
            Stay(phase);
            return;
        }

        ReadOnlySpan<double> deviations = Deviation.Prices(phase);
        for (int point = 0; point < prices.Length; point++)
        {
            prices[point] = forecast + deviations[point];
        }

        stage.StepBackAt(phase, prices, moves);
    }

    private void Stay(int phase)
    {
        deviation.Expect(phase, stage.Values, stage.Expected);
        ReadOnlySpan<MoveOutcome> stays = Moves.Column(0);
        for (int point = 0; point < prices.Length; point++)
        {
            for (int level = 0; level < stays.Length; level++)
            {
                stage.Values[point][level] = stage.Expected[point][level] + (ratio * stays[level].Wear);
            }
        }
    }
}
