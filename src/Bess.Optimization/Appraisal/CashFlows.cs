namespace Bess.Optimization;

/// <summary>A life's revenue less fixed costs, day by day, and its salvage value at the end.</summary>
internal sealed class CashFlows
{
    private readonly List<(double Years, double End, double Money)> flows = [];

    public CashFlows(Ledger ledger, EconomicsOptions economics)
    {
        Timeline timeline = ledger.Timeline;
        int day = (int)Math.Round(24 / timeline.Hours);
        for (int index = 0; index < ledger.Stretches.Length; index++)
        {
            Stretch stretch = ledger.Stretches[index];
            double perStep = ledger.DemandSaving(index) - (economics.FixedCostPerYear * timeline.YearsAt(1));
            for (int first = 0; first < stretch.Count; first += day)
            {
                int count = Math.Min(day, stretch.Count - first);
                double money = count * perStep;
                foreach (double revenue in stretch.Revenues.AsSpan(first, count))
                {
                    money += revenue;
                }

                int end = stretch.First + first + count;
                flows.Add((timeline.YearsAt(end - (count / 2.0)), timeline.YearsAt(end), money));
            }
        }

        flows.Add((timeline.YearsAt(ledger.Count), timeline.YearsAt(ledger.Count), economics.SalvageValue));
    }

    public double? PaybackYears(double capital)
    {
        foreach ((_, double end, double money) in flows)
        {
            if ((capital -= money) <= 0)
            {
                return end;
            }
        }

        return null;
    }

    /// <summary>The highest such rate, if a cost of disposal makes several.</summary>
    public double? RateOfReturn(double capital)
    {
        const int Brackets = 40;
        (double lowest, double highest) = (Math.Log(0.01), Math.Log(101));
        for (int bracket = 1; bracket <= Brackets && !Pays(highest); bracket++)
        {
            double interest = double.Lerp(highest, lowest, (double)bracket / Brackets);
            if (Pays(interest))
            {
                return Math.Exp(Bisection.LastTrue(interest, interest + ((highest - lowest) / Brackets), Pays)) - 1;
            }
        }

        return null;

        bool Pays(double interest)
        {
            double value = 0;
            foreach ((double years, _, double money) in flows)
            {
                value += money * Math.Exp(-interest * years);
            }

            return value >= capital;
        }
    }
}
