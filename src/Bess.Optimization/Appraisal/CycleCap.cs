namespace Bess.Optimization;

/// <summary>
/// Keeps a warranty's cap on cycles by one more price, found for each year: the least at which the battery wants no more cycles
/// than it has. Whatever the price, the run stops discharging at the cap, so every trial keeps it, and the best one is taken.
/// </summary>
internal static class CycleCap
{
    private const int MaxTrials = 16;

    /// <summary>Lives the next year of a run.</summary>
    /// <param name="run">It is left at the year's end.</param>
    /// <param name="timeline">The markets.</param>
    /// <param name="plant">The battery.</param>
    /// <param name="guess">A price to start from.</param>
    /// <param name="isRough">Whether a rough price will do.</param>
    /// <param name="liveYear">Lives the year at a price per cycle.</param>
    public static (List<Stretch> Year, double Price) Keep(
        MarketRun run, Timeline timeline, Plant plant, double guess, bool isRough, Func<double, List<Stretch>> liveYear)
    {
        double cap = run.State.Cycles.Of(timeline.YearOf(run.State.Now));
        if (double.IsInfinity(cap))
        {
            return (liveYear(0), 0);
        }

        RunState start = run.State;
        Trial best = Try(guess), last = best;
        (Trial? Cheap, Trial? Dear) bracket = default;
        double tolerance = isRough ? 0.02 : 0.002;
        for (int trial = 1; trial < MaxTrials && cap > 0; trial++)
        {
            // Unused cycles cost their price, and cycles wanted too early cost less, so the aim is just below the cap.
            if (last.Excess <= tolerance / 2 && (last.Excess > -tolerance || last.Price == 0))
            {
                break;
            }

            bracket = last.Excess > 0 ? (last, bracket.Dear) : (bracket.Cheap, last);
            if (bracket is ({ } cheap, { } dear) && dear.Price - cheap.Price < tolerance / 2 * dear.Price)
            {
                break;
            }

            last = Try(Next(bracket, last, trial, timeline.LargestPrice * BatteryFigures.Energy(plant.Battery) / 1000));
            best = last.Worth > best.Worth ? last : best;
        }

        run.State = best.After;
        return (best.Year, best.Price);

        Trial Try(double price)
        {
            run.State = start.Copy();
            List<Stretch> year = liveYear(price);
            return new(price, year, run.State, Excess(year, cap), Worth(year, timeline));
        }
    }

    /// <summary>By false position and halving in turn once the price is bracketed, and until then by growing steps.</summary>
    private static double Next((Trial? Cheap, Trial? Dear) bracket, Trial last, int trial, double dearestCycle)
    {
        if (bracket is ({ } cheap, { } dear))
        {
            double share = trial % 3 == 0 ? 0.5 : Math.Clamp(cheap.Excess / (cheap.Excess - dear.Excess), 0.05, 0.95);
            return double.Lerp(cheap.Price, dear.Price, share);
        }

        // Cycles fall by roughly a third when the whole cost of one doubles.
        double perCycle = Math.Abs(last.Year.Sum(stretch => stretch.Revenue))
            / Math.Max(1, last.Year.Sum(stretch => stretch.Cycles));
        double scale = Math.Max(last.Price, Math.Max(perCycle / 3, 1e-3 * dearestCycle));
        return Math.Max(0, last.Price + (scale * Math.Clamp(2 * last.Excess, -1, 2) * trial));
    }

    /// <summary>
    /// The share by which the cycles wanted are above the cap. Where it was reached early, that tells how much.
    /// </summary>
    private static double Excess(List<Stretch> year, double cap)
    {
        int first = year[0].First, steps = year[^1].End - first;
        return year.Find(stretch => stretch.CappedAt is not null)?.CappedAt is { } stopped
            ? ((double)steps / (stopped + 1 - first)) - 1
            : (year.Sum(stretch => stretch.Cycles) / cap) - 1;
    }

    /// <summary>Revenue less the cost of wear, and of the peak if there is a charge on it.</summary>
    private static double Worth(List<Stretch> year, Timeline timeline) => year.Sum(stretch =>
        stretch.Revenue
        - stretch.Prices.PerDose.Dot(stretch.Doses)
        - (stretch.Prices.PerMegawattHour * stretch.DeliveredMegawattHours)
        - (stretch.Count * timeline.PeriodAt(stretch.First).ChargePerStep * year.Max(other =>
            timeline.PeriodAt(other.First) == timeline.PeriodAt(stretch.First) ? other.Peaks.With : 0)));

    private sealed record Trial(double Price, List<Stretch> Year, RunState After, double Excess, double Worth);
}
