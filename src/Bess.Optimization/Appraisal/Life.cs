namespace Bess.Optimization;

/// <summary>One whole life at some prices of wear, up to where it is best retired.</summary>
internal sealed class Life
{
    /// <param name="timeline">The markets.</param>
    /// <param name="plant">The battery and its costs.</param>
    /// <param name="stretches">All that it lived, to its end of life or the project's end.</param>
    /// <param name="cyclePrices">By year, the price that kept the cap on cycles.</param>
    public Life(Timeline timeline, Plant plant, Stretch[] stretches, double[] cyclePrices)
    {
        EconomicsOptions economics = plant.Scenario.Economics;
        CyclePrices = cyclePrices;
        Ledger whole = new(timeline, stretches);
        double[] values = Values(whole, economics);
        int kept = stretches.Length;
        double margin = 1e-9 * values.Max(Math.Abs);

        // A site that needs the battery to keep its import limit cannot give it up.
        for (int count = kept - 1; count >= 0 && !(stretches[count].Peaks.Without > timeline.Meter?.MaxImport); count--)
        {
            kept = values[count] > values[kept] + margin ? count : kept;
        }

        // The last days before it wears out may only buy what is never sold. Leaving them out is no early retirement.
        IsWornOut = kept >= Math.Max(1, stretches.Length - 1) && stretches[^1].LossAfter >= plant.Battery.EndOfLife;
        IsRetiredEarly = kept < stretches.Length && !IsWornOut;
        Ledger = kept < stretches.Length ? new(timeline, stretches[..kept]) : whole;
        NetPresentValue = Values(Ledger, economics)[^1];
        if (!double.IsFinite(NetPresentValue))
        {
            throw new InvalidInputException("The revenue is too large for a number. Check the prices and the battery's size.");
        }
    }

    public Ledger Ledger { get; }

    public Stretch[] Stretches => Ledger.Stretches;

    public double[] CyclePrices { get; }

    /// <summary>Revenue less fixed costs, plus salvage value, discounted to the first day.</summary>
    public double NetPresentValue { get; }

    public double Years => Ledger.Timeline.YearsAt(Ledger.Count);

    /// <summary>
    /// The steps to take a mean over: a round of the prices, but at least a year and at most half of a long life.
    /// </summary>
    public int RoundSteps =>
        (int)Math.Max(1 / Ledger.Timeline.YearsAt(1), Math.Min(Ledger.Timeline.Curve.Prices.Length, Ledger.Count / 2));

    /// <summary>Whether it stops because running on would lose money.</summary>
    public bool IsRetiredEarly { get; }

    public bool IsWornOut { get; }

    /// <summary>The net present value of retiring before each stretch, and after the last.</summary>
    private static double[] Values(Ledger ledger, EconomicsOptions economics)
    {
        double[] values = new double[ledger.Stretches.Length + 1];
        double running = 0;
        values[0] = economics.SalvageValue;
        for (int index = 0; index < ledger.Stretches.Length; index++)
        {
            Stretch stretch = ledger.Stretches[index];
            running += ledger.PresentValue(index) - (economics.FixedCostPerYear * ledger.Timeline.YearsAt(stretch.Discounts));
            values[index + 1] = running
                + (economics.SalvageValue * Math.Exp(-economics.ForceOfInterest * ledger.Timeline.YearsAt(stretch.End)));
        }

        return values;
    }
}
