using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>A meter's running total of energy, whose differences are the power.</summary>
internal static partial class Register
{
    /// <summary>Energy that is known only as a sum over longer than this, and than two readings, has lost its shape.</summary>
    private const long LongestSpread = 2 * TimeSpan.TicksPerHour;

    /// <summary>Fewer rising values than this may be a morning's.</summary>
    private const int FewestUnnamed = 24;

    public static bool IsOne(ReadOnlySpan<Quote> quotes, PowerColumn column, bool? stated, Findings findings)
    {
        if (stated is not null || !column.Unit.IsEnergy)
        {
            return stated == true && (column.Unit.IsEnergy ? true : throw findings.Error(
                $"a register counts energy, and column {column.Column} is in {column.Unit}. Give --unit kWh, "
                    + $"or leave out --register."));
        }

        (int rises, int falls, int resets, int count) = (0, 0, 0, 0);
        double last = double.NaN;
        foreach (Quote quote in quotes)
        {
            if (!double.IsNaN(quote.Value))
            {
                rises += quote.Value > last ? 1 : 0;
                falls += quote.Value < last ? 1 : 0;
                resets += IsReset(last, quote.Value) ? 1 : 0;
                (last, count) = (quote.Value, count + 1);
            }
        }

        // Under a header that says so, a register may also start anew each day or month.
        bool named = column.Column.Says(Named()) && rises > 2 * falls && 100 * (falls - resets) <= count;
        bool shaped = count >= FewestUnnamed && quotes[^1].Time - quotes[0].Time >= 12 * TimeSpan.TicksPerHour
            && 10 * rises >= count && 100 * falls <= rises;
        if (shaped && !named)
        {
            findings.Warn($"Column {column.Column} keeps rising, so it is read as a meter's running total. "
                + $"If each value is the energy of its own interval, give --register no.");
        }

        return named || shaped;
    }

    public static Segment Spread(Timeline timeline, Layout layout)
    {
        // A reading beside an interval is taken at its end.
        (long Time, double Total, int Line)[] readings = [.. timeline.Quotes.ToArray().Where(quote => !double.IsNaN(quote.Value))
            .Select(quote => (quote.Time + quote.Length, quote.Value, quote.Line))];
        long usual = UnevenRows.UsualSpacing([.. readings.Select(reading => reading.Time)]);
        List<(long Start, long End, double Kilowatts)> spans = [];
        LineTally falls = new();
        for (int i = 1; i < readings.Length; i++)
        {
            (long start, long end) = (readings[i - 1].Time, readings[i].Time);
            double energy = readings[i].Total - readings[i - 1].Total;
            if (energy < 0)
            {
                falls.Add(readings[i].Line);
            }

            // A total that drops out to zero for a row comes back with all that the meter ever counted.
            bool recovers = i > 1 && IsReset(readings[i - 2].Total, readings[i - 1].Total)
                && readings[i].Total >= readings[i - 2].Total;
            if (energy >= 0 && !recovers && end > start && end - start <= Math.Max(LongestSpread, 2 * usual))
            {
                spans.Add((start, end, energy * TimeSpan.TicksPerHour / (end - start)));
            }
        }

        if (falls.Count > 0)
        {
            layout.Findings.Warn($"The register falls in {falls}, as when it is reset. "
                + $"The energy just before each is not known.");
        }

        return spans.Count > 0
            ? Averaging.Spread(spans, UnevenRows.StepFor(usual, layout.Options), timeline.Zone, layout.Findings)
            : throw layout.Findings.Error($"a register needs two readings that rise. Export a longer span, "
                + $"or give --register no.");
    }

    private static bool IsReset(double before, double after) => after < before / 2;

    [GeneratedRegex(@"regist|cumul|kumul|counter|running|lifetime|\bmeter read|z[aä]e?hlerstand|meterstand"
        + @"|\b(index|total|today|[12] 8 [0-2])\b")]
    private static partial Regex Named();
}
