namespace Bess.Optimization;

/// <summary>The <c>Appraisal</c> section of a scenario: the project. A project year has 8,766 hours.</summary>
public sealed class AppraisalOptions
{
    internal const int MaxYears = 100;

    /// <summary>How long the project lasts, unless the battery wears out or is retired before: at most 100.</summary>
    public double Years { get; set; } = 20;

    /// <summary>What the battery costs on the first day. It gives the rate of return and the payback.</summary>
    public double CapitalCost { get; set; }

    /// <summary>What each kWh of nameplate energy adds to the capital cost, so that a sweep can compare sizes.</summary>
    public double CapitalCostPerKilowattHour { get; set; }

    /// <summary>What energy prices are multiplied by in each project year. The last value holds on; 1 by default.</summary>
    public IReadOnlyList<double>? PriceScaleByYear { get; set; }

    /// <summary>The same for the prices of reserves.</summary>
    public IReadOnlyList<double>? ReservePriceScaleByYear { get; set; }

    /// <summary>A warranty's cap on the nameplate energies taken out of store in a project year; none by default.</summary>
    public double? MaxCyclesPerYear { get; set; }

    /// <summary>The value of a list by year, from 0.</summary>
    internal static double InYear(IReadOnlyList<double>? byYear, int year) =>
        byYear is null ? 1 : byYear[Math.Min(year, byYear.Count - 1)];

    internal void Check(InputErrors errors)
    {
        errors.Require("Appraisal:Years", Years, Years is > 0 and <= MaxYears, $"above 0 and at most {MaxYears}");
        errors.Between("Appraisal:CapitalCost", CapitalCost, 0, 1e15);
        errors.Between("Appraisal:CapitalCostPerKilowattHour", CapitalCostPerKilowattHour, 0, Ceilings.Price);
        errors.NotNegative("Appraisal:MaxCyclesPerYear", MaxCyclesPerYear);
        CheckScales(errors, "Appraisal:PriceScaleByYear", PriceScaleByYear);
        CheckScales(errors, "Appraisal:ReservePriceScaleByYear", ReservePriceScaleByYear);
    }

    private static void CheckScales(InputErrors errors, string key, IReadOnlyList<double>? scales)
    {
        if (scales is { Count: 0 or > MaxYears })
        {
            errors.Add($"{key} has {scales.Count} values; give from 1 to {MaxYears}, one for each project year.");
            return;
        }

        for (int year = 0; year < scales?.Count; year++)
        {
            errors.Require($"{key}:{year}", scales[year], scales[year] is >= 0 and <= 20, "a factor from 0 to 20: 0.9 for 90 %");
        }
    }
}
