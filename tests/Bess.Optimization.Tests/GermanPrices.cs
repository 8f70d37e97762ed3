using System.Globalization;

namespace Bess.Optimization.Tests;

internal static class GermanPrices
{
    /// <summary>Day-ahead prices from 2019 to 2024, which have no gap.</summary>
    public static PriceSeries Hourly =>
        new(
            new(2019, 1, 1, 0, 0, 0, TimeSpan.FromHours(1)),
            TimeSpan.FromHours(1),
            [
                .. File.ReadLines(SharedPrices.PathOf("de-lu-hourly-2019-2024.csv"))
                    .Skip(1)
                    .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture)),
            ],
            TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
            "EUR");
}
