namespace Bess.Optimization.MarketData;

/// <summary>Reads a battery's state of charge over time, from a schedule or from an operating log as people save it.</summary>
public static class ChargeLogFile
{
    /// <summary>A pause of this many usual steps, and of over an hour, may hide cycles.</summary>
    private const int StepsInPause = 10;

    private static readonly Subject Charges = new("charge level", "2024-01-31T13:00+01:00,0.52") { AreSamples = true };

    /// <summary>Reads CSV, JSON or an Excel workbook. The rows may be unevenly spaced, and in any order.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>The states of charge as shares, any temperatures in °C, and how the file was understood.</returns>
    /// <exception cref="InvalidInputException">The file is missing, damaged or ambiguous, or has only one row.</exception>
    public static ChargeLogReading Read(string path, ChargeLogOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        OptionChecks.Check(options, Charges);
        Findings findings = new(Charges, severalFiles: false);
        List<(List<ChargeSample> Samples, ZoneEvidence Zone)> parts = Source.FromPath(path).Read(
            options,
            findings,
            layout => ReadTable(layout, options),
            part => (part.Samples[0].Time.UtcTicks, part.Samples[^1].Time.UtcTicks + 1));
        Joiner.ZoneOf(parts.ConvertAll(part => part.Zone), findings);
        ChargeSample[] samples = [.. parts.OrderBy(part => part.Samples[0].Time).SelectMany(part => part.Samples)];
        if (samples.Length < 2)
        {
            throw findings.About(path).Error($"it has one charge level, and a step needs two. Give a longer log.");
        }

        ReportPauses(samples, findings);
        return new ChargeLogReading([.. samples], findings);
    }

    private static (List<ChargeSample> Samples, ZoneEvidence Zone) ReadTable(Layout layout, ChargeLogOptions options)
    {
        TimeColumns times = new(layout);
        ChargeColumn charges = new(layout, times, options);
        Timeline timeline = new(layout, times, charges);
        charges.ToShares(timeline.Quotes);
        double?[]? celsius = TemperatureColumn.ReadAll(layout, times, charges.Column, timeline.Quotes, options.TemperatureColumn);
        List<ChargeSample> samples = new(timeline.Quotes.Length);
        LineTally blank = new();
        foreach (Quote quote in timeline.Quotes)
        {
            if (double.IsNaN(quote.Value))
            {
                blank.Add(quote.Line);
            }
            else
            {
                samples.Add(new(ZoneClock.Show(quote.Time, timeline.Zone.Local), quote.Value, celsius?[quote.Index]));
            }
        }

        if (blank.Count > 0)
        {
            layout.Findings.Warn($"Left out for want of a charge level: {blank}.");
        }

        return (samples, timeline.Zone.Evidence);
    }

    private static void ReportPauses(ChargeSample[] samples, Findings findings)
    {
        long[] steps = [.. samples.Skip(1).Zip(samples, (later, earlier) => (later.Time - earlier.Time).Ticks)];
        long usual = steps.Order().ElementAt((steps.Length - 1) / 2);
        findings.Note($"Step: usually {(double)usual / TimeSpan.TicksPerMinute:0.###} minutes");
        int pauses = steps.Count(step => step > Math.Max(StepsInPause * usual, TimeSpan.TicksPerHour));
        if (pauses > 0)
        {
            int longest = Array.IndexOf(steps, steps.Max());
            findings.Warn($"The log has {Findings.Count(pauses, "gap")}, "
                + $"the longest of {new TimeSpan(steps[longest]).TotalHours:N1} "
                + $"hours from {samples[longest].Time:yyyy-MM-dd HH:mm zzz}. Cycles within a gap are not seen.");
        }
    }
}
