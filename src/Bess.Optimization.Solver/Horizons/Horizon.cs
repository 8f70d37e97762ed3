namespace Bess.Optimization.Solver;

/// <summary>
/// A finite horizon: passes backwards through forecasts, for one table of moves. A price is the forecast plus a deviation that
/// follows a chain. Where the forecast is NaN the market is closed, and the level stays. One thread uses it at a time.
/// </summary>
public sealed unsafe class Horizon : IDisposable
{
    private readonly Arena arena = new();
    private readonly ChainOperator deviation;
    private readonly Stage stage;
    private readonly MoveTable moves;
    private readonly double[] prices;
    private double ratio = double.NaN;
    private bool breaksTies;
    private bool isDisposed;

    /// <summary>Prepares the passes. It holds pooled memory until it is disposed of.</summary>
    /// <param name="moves">What can be done in a step.</param>
    /// <param name="deviation">How prices stray from the forecast; <see langword="null"/> if they do not.</param>
    /// <param name="largestForecast">About the greatest size of a forecast, which scales the breaking of ties.</param>
    /// <param name="options">The widest vectors to use.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public Horizon(MoveTable moves, PriceChain? deviation = null, double largestForecast = 0, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(moves);
        options ??= new();
        InputErrors errors = new();
        options.Check(errors);
        errors.NotNegative(nameof(largestForecast), largestForecast);
        errors.ThrowIfAny();
        this.moves = moves;
        this.deviation = new(deviation ?? new(1, [0], [1]), Kernels.Widest(options.MaxVectorBits));
        stage = new(arena, this.deviation, moves, costPerStep: 0, largestForecast);
        prices = new double[this.deviation.Chain.Points];
    }

    /// <summary>Finds the cost to go, for cost + price of wear × wear.</summary>
    /// <param name="forecast">One price for each step.</param>
    /// <param name="priceOfWear">What a unit of wear costs.</param>
    /// <param name="values">
    /// The levels of point 0, then those of point 1: the cost to go after the last step, which is replaced by that before the
    /// first.
    /// </param>
    /// <param name="expected">
    /// By step, point and next level: gets the expected cost to go, for as many of the first steps as it holds.
    /// </param>
    /// <param name="firstPhase">The deviation's phase in the first step.</param>
    /// <param name="scales">What the deviation is multiplied by in each step; 1 if there are none.</param>
    /// <exception cref="InvalidInputException">A span has the wrong length, or a number is out of range.</exception>
    public void Sweep(
        ReadOnlySpan<double> forecast,
        double priceOfWear,
        Span<double> values,
        Span<double> expected = default,
        int firstPhase = 0,
        ReadOnlySpan<double> scales = default)
    {
        int states = prices.Length * moves.Levels;
        if (values.Length != states || firstPhase < 0 || !(scales.IsEmpty || scales.Length == forecast.Length))
        {
            throw InputErrors.Error(
                $"A sweep needs {states} values, a first phase of 0 or more, and no scales or one for each step.");
        }

        SetPriceOfWear(priceOfWear, keepsMoves: false);
        stage.Values.CopyFrom(values);
        for (int step = forecast.Length - 1, kept = expected.Length / states; step >= 0; step--)
        {
            int phase = (int)(((long)firstPhase + step) % deviation.Chain.Period);
            StepBack(phase, forecast[step], scales.IsEmpty ? 1 : scales[step], choices: null);
            if (step < kept)
            {
                stage.Expected.CopyTo(expected[(step * states)..]);
            }
        }

        stage.Values.CopyTo(values);
    }

    /// <summary>The cheapest path through prices that are certain, from the lowest level to any.</summary>
    /// <param name="prices">One for each step.</param>
    /// <param name="priceOfWear">What a unit of wear costs.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The level before each step, and after the last.</returns>
    /// <exception cref="InvalidInputException">The horizon has a deviation, or is too long for memory.</exception>
    public int[] BestPath(ReadOnlySpan<double> prices, double priceOfWear, CancellationToken cancellationToken = default)
    {
        nint width = stage.MovesPerStep;
        if (this.prices.Length > 1 || (long)prices.Length * width > 1_000_000_000)
        {
            throw InputErrors.Error($"A best path needs a horizon without a deviation, and at most a billion steps × levels.");
        }

        SetPriceOfWear(priceOfWear, keepsMoves: true);
        stage.Values.Clear();
        using Arena scratch = new();
        short* choices = scratch.Take<short>((long)prices.Length * width);
        for (int step = prices.Length - 1; step >= 0; step--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            StepBack(0, prices[step], 1, choices + (step * width));
        }

        int[] path = new int[prices.Length + 1];
        for (int step = 0; step < prices.Length; step++)
        {
            path[step + 1] = path[step] + (double.IsNaN(prices[step]) ? 0 : choices[(step * width) + path[step]]);
        }

        return path;
    }

    /// <summary>Gives the memory back.</summary>
    public void Dispose()
    {
        isDisposed = true;
        arena.Dispose();
    }

    private void SetPriceOfWear(double priceOfWear, bool keepsMoves)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (!double.IsFinite(priceOfWear))
        {
            throw InputErrors.Error($"The price of wear is {priceOfWear}; it must be a finite number.");
        }

        if (priceOfWear != ratio || keepsMoves != breaksTies)
        {
            stage.Costs.SetPriceOfWear(ratio = priceOfWear, breaksTies = keepsMoves);
        }
    }

    private void StepBack(int phase, double forecast, double scale, short* choices)
    {
        if (double.IsNaN(forecast))
        {
            Stay(phase);
            return;
        }

        ReadOnlySpan<double> deviations = deviation.Chain.Prices(phase);
        for (int point = 0; point < prices.Length; point++)
        {
            prices[point] = forecast + (scale * deviations[point]);
        }

        stage.StepBackAt(phase, prices, choices);
    }

    private void Stay(int phase)
    {
        deviation.Expect(phase, stage.Values, stage.Expected);
        ReadOnlySpan<MoveOutcome> stays = moves.Outcomes(0);
        for (int point = 0; point < prices.Length; point++)
        {
            for (int level = 0; level < stays.Length; level++)
            {
                stage.Values[point][level] = stage.Expected[point][level] + (ratio * stays[level].Wear);
            }
        }
    }
}
