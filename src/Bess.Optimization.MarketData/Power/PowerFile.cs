namespace Bess.Optimization.MarketData;

/// <summary>Reads a site's load or solar output, as meters and simulators export it and as people save it.</summary>
public static class PowerFile
{
    private static readonly Subject Powers = new("value", "2024-01-31T13:00+01:00,3.2") { IsMetered = true };

    /// <summary>Reads CSV, JSON or an Excel workbook. A typical year that has no year of its own is placed in 2001.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>The mean power of each interval, and how the file was understood.</returns>
    /// <exception cref="InvalidInputException">The file is missing, damaged or ambiguous, or states no unit.</exception>
    public static PowerReading Read(string path, PowerFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        OptionChecks.Check(options, Powers, options.Unit is { } unit && PowerUnit.Parse(unit) is null
            ? $"--unit {unit} is not a unit of power or energy. Give W, kW or MW, or Wh, kWh or MWh."
            : null);
        Findings findings = new(Powers, severalFiles: false);
        List<Segment> segments =
            Source.FromPath(path).Read(options, findings, layout => ReadTable(layout, options), part => (part.Start, part.End));
        (DateTimeOffset start, TimeSpan step, double[] kilowatts, TimeZoneInfo zone) = Joiner.Join(segments, findings);
        PowerSeries series = new(start, step, kilowatts, zone);
        ReportDoubts(series, options.Kind, findings);
        return new PowerReading(series, findings);
    }

    private static Segment ReadTable(Layout layout, PowerFileOptions options)
    {
        TimeColumns times = new(layout);
        PowerColumn column = new(layout, times, options);
        Timeline timeline = new(layout, times, column);
        PowerUnit unit = column.Unit;
        bool register = Register.IsOne(timeline.Quotes, column, options.IsRegister, layout.Findings);
        layout.Findings.Note($"Unit: {unit}{(register ? " on a meter's register" : unit.IsEnergy ? " in each interval" : "")}");
        if (unit.IsScaled)
        {
            layout.Findings.Warn($"Column {column.Column} is a profile for one unit of size, and is read as {unit}. "
                + $"Scale it to the site with Site:LoadScale or Site:SolarScale.");
        }

        return register ? Register.Spread(timeline, layout)
            : UnevenRows.Spread(timeline, unit.IsEnergy, layout)
                ?? timeline.Spread(unit.IsEnergy ? quote => quote.Value * 60 / quote.Minutes : null);
    }

    /// <summary>Warns of the signs that a sign, a column or a time zone is wrong.</summary>
    private static void ReportDoubts(PowerSeries series, PowerKind? kind, Findings findings)
    {
        double total = series.Kilowatts.Where(double.IsFinite).Sum();
        if (total < 0)
        {
            findings.Warn($"The values are negative on the whole. Load and solar output both count as positive; "
                + $"check their sign.");
        }
        else if (kind == PowerKind.Solar && !series.Zone.Equals(TimeZoneInfo.Utc)
            && series.Kilowatts.Where((power, i) => power > 0 && series.TimeAt(i).Hour is < 4 or >= 22).Sum() > 0.05 * total)
        {
            findings.Warn($"More than 5 % of the solar output falls between 22:00 and 04:00 in {series.Zone.Id}. "
                + $"Check --zone and --column.");
        }
    }
}
