using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>The cell's temperature through the year.</summary>
internal sealed class Climate
{
    private readonly double[] months = new double[12];

    /// <summary>Each temperature that occurs, and its share of the year.</summary>
    private readonly (double Celsius, double Share)[] spells;

    /// <param name="celsius">None, one, or one for each month from January.</param>
    public Climate(IReadOnlyList<double>? celsius)
    {
        for (int month = 0; month < months.Length; month++)
        {
            months[month] = celsius is null ? Temperature.StandardCelsius : celsius[month % celsius.Count];
        }

        spells = celsius is { Count: > 1 } ? Spells(months) : [(months[0], 1)];
    }

    public bool IsSteady => spells.Length == 1;

    public double Coldest => months.Min();

    public double Hottest => months.Max();

    /// <summary>The temperature in a month, from 1 for January.</summary>
    public double In(int month) => months[month - 1];

    /// <summary>The temperature at a time, by the month of its own clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(DateTimeOffset time) => months[spells.Length == 1 ? 0 : time.Month - 1];

    /// <summary>The year's mean rate of each dose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Doses MeanRatesPerHour(AgeingLaw law, BatteryMove move)
    {
        Doses mean = default;
        foreach ((double celsius, double share) in spells)
        {
            mean += share * law.RatesPerHour(move, celsius);
        }

        return mean;
    }

    private static (double, double)[] Spells(double[] months) =>
    [
        .. Enumerable.Range(1, 12)
            .GroupBy(month => months[month - 1], month => month == 2 ? 28.25 : DateTime.DaysInMonth(2001, month))
            .Select(days => (days.Key, days.Sum() / 365.25)),
    ];
}
