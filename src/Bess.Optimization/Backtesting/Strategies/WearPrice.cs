using System.Runtime.InteropServices;

namespace Bess.Optimization;

/// <summary>
/// Estimates θ from the last year: what a unit of capacity would have earned with hindsight, times the share of that which the
/// strategy can expect, less the cost of time. Wear that earns less than this is better kept for later.
/// </summary>
/// <param name="known">The prices.</param>
/// <param name="brief">The battery and its costs.</param>
/// <param name="knowsDay">Whether the strategy knows each day's prices, and so earns nearly all that hindsight does.</param>
internal sealed class WearPrice(KnownPrices known, StrategyBrief brief, bool knowsDay)
{
    private const int WindowDays = 365;

    /// <summary>The days after which a price counts for 1/e: recent months weigh more, but every season has a say.</summary>
    private const double MemoryDays = 365;

    /// <summary>
    /// A θ a little above the estimate did best in trials: the trades at the margin are the likeliest to disappoint.
    /// </summary>
    private const double Margin = 1.05;

    /// <summary>The capture that is assumed of a strategy that must forecast, until its own record shows a lower one.</summary>
    private const double UsualCapture = 0.85;

    /// <summary>The record is raised by this factor, as part of its shortfall is the fault of earlier prices of wear.</summary>
    private const double Lenience = 1.15;

    /// <summary>The usual capture counts for this many days of record.</summary>
    private const double PriorDays = 14;

    /// <summary>Retiring is for good, so it waits until all seasons have been seen.</summary>
    private const int DaysToRetire = 330;

    /// <summary>Revenue less the cost of wear is flat near the best θ, so a rough one will do.</summary>
    private const double Tolerance = 0.05;

    private const int MaxValuations = 6;

    /// <summary>The level at the start of each step that had a price.</summary>
    private readonly List<int> record = [];
    private double capture = knowsDay ? 1 : UsualCapture;
    private double costPerStep;

    /// <summary>Money per unit of capacity loss.</summary>
    public double Ratio { get; private set; } = brief.ValuePerCapacityLoss ?? 0;

    /// <summary>Whether the rest of the battery's life is worth less than its salvage value.</summary>
    public bool Retires { get; private set; }

    /// <summary>Notes the state of charge at the start of a step with a price.</summary>
    public void Record(double stateOfCharge) => record.Add((int)Math.Round(brief.Plant.Grid.LevelOf(stateOfCharge)));

    /// <param name="dispatcher">The battery's moves, for prices that are certain.</param>
    /// <param name="capacityLoss">Its age.</param>
    /// <returns>How many prices the estimate rests on.</returns>
    public int Update(Dispatcher dispatcher, double capacityLoss)
    {
        double[] prices = Array.FindAll(known.Prices[known.StartOfLast(WindowDays)..].ToArray(), price => !double.IsNaN(price));
        BestRatioSearch search = new(dispatcher, prices, 1 - (1 / MemoryDays / known.StepsPerDay));
        for (int pass = 0; pass < MaxValuations && brief.ValuePerCapacityLoss is null; pass++)
        {
            double share = Margin * capture, costBefore = costPerStep;
            int[] best = search.BestPath(Ratio / share, costPerStep / share, Tolerance, brief.CancellationToken);
            capture = knowsDay ? 1 : Capture(search, best);
            if (RemainingLife.Value(brief.Plant, brief.SliceAt(capacityLoss), best, prices, capture) is { } life)
            {
                costPerStep = life.CostsOfTime[0] * known.Step.TotalHours / MarketTime.HoursPerYear;
                Retires = life.SlicesRun == 0 && prices.Length >= DaysToRetire * known.StepsPerDay && !brief.HoldHealth;
            }

            (double revenue, double wear) = search.PerStep(best);
            Ratio = Margin * Math.Max(0, ((capture * revenue) - costPerStep) / wear);
            if (Math.Abs(costPerStep - costBefore) <= Tolerance * Ratio * wear)
            {
                break;
            }
        }

        return prices.Length;
    }

    /// <summary>The strategy's own revenue per wear over that of the best path, in the steps that it has traded.</summary>
    private double Capture(BestRatioSearch search, int[] best)
    {
        // The record ends at the start of the present step, and the best path after it.
        int count = Math.Min(record.Count, best.Length - 1), first = best.Length - 1 - count;
        (double revenue, double wear) = search.PerStep(CollectionsMarshal.AsSpan(record)[^count..], first);
        (double bestRevenue, double bestWear) = search.PerStep(best.AsSpan(first, count), first);
        double own = revenue / wear / (bestRevenue / bestWear), days = (double)count / known.StepsPerDay;
        return bestRevenue > 0 && double.IsFinite(own)
            ? double.Lerp(UsualCapture, Math.Clamp(Lenience * own, 0, UsualCapture), days / (days + PriorDays))
            : UsualCapture;
    }
}
