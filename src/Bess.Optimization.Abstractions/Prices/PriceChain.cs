namespace Bess.Optimization;

/// <summary>A periodic Markov chain that our actions do not move: in each phase it stands at one of a few prices.</summary>
public sealed class PriceChain
{
    private const double RowSumTolerance = 1e-9;

    private readonly double[] prices;
    private readonly double[] transitions;

    /// <summary>Creates a chain from copies of its tables.</summary>
    /// <param name="points">How many prices there are in each phase.</param>
    /// <param name="prices">The prices of phase 0, then those of phase 1, and so on. Their number sets the period.</param>
    /// <param name="transitions">
    /// Probabilities, a row for each present point and a column for each next one: either one matrix for all phases, or
    /// one for each phase, leading from it to the next.
    /// </param>
    /// <exception cref="InvalidInputException">A size is wrong, a price is not finite, or a row does not sum to 1.</exception>
    public PriceChain(int points, ReadOnlySpan<double> prices, ReadOnlySpan<double> transitions)
    {
        if (points < 1 || prices.IsEmpty || prices.Length % points != 0)
        {
            throw InputErrors.Error(
                $"A price chain of {points} points has {prices.Length} prices; give one for each point and phase.");
        }

        Points = points;
        Period = prices.Length / points;
        long matrix = (long)points * points;
        if (transitions.Length != matrix && transitions.Length != matrix * Period)
        {
            throw InputErrors.Error(
                $"A price chain of {points} points and {Period} phases has {transitions.Length} transitions;",
                $"give {matrix} or {matrix * Period}.");
        }

        this.prices = prices.ToArray();
        this.transitions = transitions.ToArray();
        CheckPrices();
        CheckTransitions();
    }

    /// <summary>How many prices there are in each phase.</summary>
    public int Points { get; }

    /// <summary>How many phases there are before the chain repeats.</summary>
    public int Period { get; }

    /// <summary>The number of distinct transition matrices: 1, or one for each phase.</summary>
    public int MatrixCount => transitions.Length / (Points * Points);

    /// <summary>The price at each point.</summary>
    /// <param name="phase">From 0 to <see cref="Period"/> − 1.</param>
    /// <returns>One price for each point.</returns>
    public ReadOnlySpan<double> Prices(int phase) => prices.AsSpan(phase * Points, Points);

    /// <summary>The probabilities of going from the points of one phase to those of the next.</summary>
    /// <param name="phase">From 0 to <see cref="Period"/> − 1.</param>
    /// <returns>A row for each present point, one after the other.</returns>
    public ReadOnlySpan<double> Transitions(int phase) =>
        transitions.AsSpan(MatrixCount == 1 ? 0 : phase * Points * Points, Points * Points);

    /// <summary>An endless path from the middle point of phase 0.</summary>
    internal IEnumerable<double> Sample(Random random)
    {
        for (int phase = 0, point = Points / 2; ; phase = (phase + 1) % Period)
        {
            yield return Prices(phase)[point];
            point = Draw(Transitions(phase).Slice(point * Points, Points), random.NextDouble());
        }
    }

    private static int Draw(ReadOnlySpan<double> probabilities, double uniform)
    {
        int point = 0;
        while (point < probabilities.Length - 1 && (uniform -= probabilities[point]) >= 0)
        {
            point++;
        }

        return point;
    }

    private void CheckPrices()
    {
        for (int i = 0; i < prices.Length; i++)
        {
            if (!(Math.Abs(prices[i]) <= Ceilings.Price))
            {
                throw InputErrors.Error(
                    $"The price chain has the price {prices[i]} at phase {i / Points}, point {i % Points};",
                    $"prices must be finite and within ±{Ceilings.Price:G}.");
            }
        }
    }

    private void CheckTransitions()
    {
        for (int row = 0; row < transitions.Length / Points; row++)
        {
            Span<double> probabilities = transitions.AsSpan(row * Points, Points);
            double sum = 0;
            double least = 0;
            foreach (double probability in probabilities)
            {
                sum += probability;
                least = probability < least ? probability : least;
            }

            if (least < 0 || !(Math.Abs(sum - 1) <= RowSumTolerance))
            {
                throw InputErrors.Error(
                    $"The price chain's transitions from phase {row / Points}, point {row % Points}",
                    $"{(least < 0 ? "hold a negative number and " : "")}sum to {sum}; they must be 0 or more and sum to 1.");
            }

            // The solver's bounds assume exact rows. One that is exact to rounding keeps its bits, so a copy of a chain is the
            // same chain.
            if (Math.Abs(sum - 1) > Points * 4e-16)
            {
                foreach (ref double probability in probabilities)
                {
                    probability /= sum;
                }
            }
        }
    }
}
