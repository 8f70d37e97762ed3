namespace Bess.Optimization;

/// <summary>The books of a list of steps.</summary>
internal static class Schedule
{
    public static (double Revenue, double CapacityLost) Totals(ReadOnlySpan<ScheduleStep> steps)
    {
        (double revenue, double lost) = (0, 0);
        foreach (ref readonly ScheduleStep step in steps)
        {
            (revenue, lost) = (revenue + step.Revenue, lost + step.CapacityLost);
        }

        return (revenue, lost);
    }

    /// <summary>Adds a warning if some steps have no price, and returns how many.</summary>
    public static int ReportGaps(ScheduleStep[] steps, List<string> warnings)
    {
        ScheduleStep[] gaps = Array.FindAll(steps, step => double.IsNaN(step.PricePerMegawattHour));
        if (gaps.Length > 0)
        {
            warnings.Add(InputErrors.Text(
                $"The battery idles in {gaps.Length:N0} of the {steps.Length:N0} steps for want of a price,",
                $"first at {gaps[0].Time:yyyy-MM-dd HH:mm}."));
        }

        return gaps.Length;
    }

    /// <summary>The prices at the step of the decisions, with a warning if that averages detail away.</summary>
    public static PriceSeries AtStep(PriceSeries prices, TimeSpan step, List<string> warnings)
    {
        if (prices.Step < step)
        {
            warnings.Add(InputErrors.Text(
                $"The {prices.Step.TotalMinutes}-minute prices are averaged to steps of {step.TotalMinutes} minutes.",
                $"To trade each of them, set Resolution:StepMinutes to {prices.Step.TotalMinutes}."));
        }

        return prices.Resample(step);
    }
}
