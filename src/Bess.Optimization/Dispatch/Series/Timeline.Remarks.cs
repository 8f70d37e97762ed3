namespace Bess.Optimization;

// What a timeline assumes, warns of and refuses.
internal sealed partial class Timeline
{
    /// <summary>Says what a run through this timeline takes for granted, and where it lacks prices.</summary>
    public void StateLimits(Remarks remarks)
    {
        if (Meter is not null)
        {
            remarks.Assume($"Load and solar are taken as known in advance, which flatters peak shaving most.");
        }

        if (Reserves is not null)
        {
            remarks.Assume(
                $"Every reserve bid is accepted at the published price, whatever its size; activated energy is not paid.");
        }

        if (Curve.MissingCount > 0)
        {
            remarks.Warn(
                $"The battery idles in {Curve.MissingCount:N0} of the {prices.Length:N0} steps for want of a price,",
                $"first at {Curve.TimeAt(Array.FindIndex(prices, double.IsNaN)):yyyy-MM-dd HH:mm}.");
        }
    }

    private static void WarnOfUnusedKeys(MarketSeries series, Scenario scenario, Remarks remarks)
    {
        if (series.Reserves.Count == 0 && scenario.FirstChangeIn("Reserves:") is { } key)
        {
            remarks.Warn($"{key} is set, but there are no reserve prices, so none is sold. Give them, as with --reserves.");
        }

        foreach (string name in series.Reserves.Count > 0 ? scenario.Reserves.Products.Keys : [])
        {
            if (!series.Reserves.Any(each => each.Product.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                remarks.Warn($"Reserves:Products describes {name}, but there are no prices of that name, so it is not sold.");
            }
        }

        if ((series.Load is null && scenario.Site.LoadScale != 1) || (series.Solar is null && scenario.Site.SolarScale != 1))
        {
            remarks.Warn(
                $"Site:LoadScale or Site:SolarScale is set, but its series is not given. Give it, as with --load or --solar.");
        }
    }

    private void CheckLength(double hours)
    {
        if (hours / Hours > MaxSteps || hours > (AppraisalOptions.MaxYears + 0.1) * MarketTime.HoursPerYear)
        {
            string limit = FormattableString.Invariant(
                $"the limits are {AppraisalOptions.MaxYears} years and {MaxSteps:N0} steps");
            throw InputErrors.Error(
                $"{hours / MarketTime.HoursPerYear:0.#} years make {hours / Hours:N0} steps, and {limit}.",
                $"Use fewer years or a longer step.");
        }
    }
}
