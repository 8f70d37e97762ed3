using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>How an appraised battery is run in its first year.</summary>
internal static class OperationCharts
{
    private const int MinMapDays = 14;

    public static IEnumerable<Plot> Of(AppraisalResult result, Currency currency)
    {
        DateTime first = result.Steps[0].Time.Date;
        ScheduleStep[] year = [.. result.Steps.TakeWhile(step => step.Time.Date < first.AddYears(1))];
        int days = (year[^1].Time.Date - first).Days + 1;
        if (days >= MinMapDays)
        {
            yield return Map(year, days, result.Step);
        }

        ScheduleStep[] week = TypicalWeek(year);
        string shown = days > 7 ? "The week of the first year with the median revenue, from" : "From";
        yield return ScheduleChart.Of(
            days > 7 ? "A typical week" : "Step by step",
            $"{shown} {Format.Date(week[0].Time)}.",
            [("Charge (%)", week)],
            result.Step,
            currency);
    }

    private static Plot Map(ScheduleStep[] year, int days, TimeSpan step)
    {
        Plot plot = new(
            "year-map",
            days >= 365 ? "The first year, hour by hour" : "Hour by hour",
            "The battery charges where blue and discharges where orange. Where grey, it "
            + (year[0].Reserves.Count > 0 ? "rests or stands by for reserves." : "rests."))
        { IsWide = true, Height = 300 };
        int rows = Math.Min(24, (int)(TimeSpan.FromDays(1) / step));
        double[,] kilowatts = new double[days, rows];
        DateTimeOffset start = year[0].Time;

        // Standby power and activated reserves draw from the grid while the charge stays as it is.
        var cells = year.Zip(year.Skip(1), (each, next) => (each.Time, Kilowatts: Moves(each, next) ? each.GridKilowatts : 0))
            .GroupBy(each => (Day: (each.Time.Date - start.Date).Days, Row: Row(each.Time)))
            .Where(cell => cell.Key.Day >= 0);
        foreach (var cell in cells)
        {
            kilowatts[cell.Key.Day, cell.Key.Row] = cell.Average(each => each.Kilowatts);
        }

        plot.X(new DateAxis(start.Date), null, -0.5, days - 0.5).LabelFormatter =
            day => Format.Date(start.AddDays(Math.Round(day)), days > DateAxis.MaxDaysByWeek ? "MMM" : "d MMM");
        Axis clock = plot.Y("Local time");
        (clock.Minimum, clock.Maximum) = (0, 24);
        clock.MajorStep = 6;
        clock.LabelFormatter = hour => FormattableString.Invariant($"{hour:00}:00");
        double most = kilowatts.Cast<double>().Max(Math.Abs), half = 12.0 / rows;
        PowerMap.Draw(plot, kilowatts, most > 0 ? most : 1, new(0, half), new(days - 1, 24 - half), "Battery power");
        return plot;

        int Row(DateTimeOffset time) => (int)(time.TimeOfDay.TotalMinutes * rows / MarketTime.MinutesPerDay);

        static bool Moves(ScheduleStep each, ScheduleStep next) => each.StateOfCharge != next.StateOfCharge;
    }

    /// <summary>A whole week from a Monday if there is one, and otherwise the first seven days.</summary>
    private static ScheduleStep[] TypicalWeek(ScheduleStep[] year)
    {
        ScheduleStep[][] weeks =
        [
            .. year.GroupBy(step => DateOnly.FromDateTime(step.Time.Date).DayNumber / 7)
                .Select(week => week.ToArray())
                .Where(week => (week[^1].Time.Date - week[0].Time.Date).Days == 6)
                .OrderBy(week => week.Sum(step => step.Revenue)),
        ];
        return weeks.Length > 0
            ? weeks[weeks.Length / 2]
            : [.. year.TakeWhile(step => (step.Time.Date - year[0].Time.Date).Days < 7)];
    }

    /// <summary>Days from a date, marked at the first of each month or, over a short time, at each Monday.</summary>
    private sealed class DateAxis(DateTime first) : LinearAxis
    {
        public const int MaxDaysByWeek = 70;

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            int days = (int)Math.Ceiling(Maximum);
            bool byWeek = days <= MaxDaysByWeek;
            int stride = (int)Math.Ceiling((byWeek ? 56.0 / 7 : 36.0 / 30) / Scale);
            majorTickValues =
            [
                .. Enumerable.Range(0, days)
                    .Where(day => byWeek ? first.AddDays(day).DayOfWeek == DayOfWeek.Monday : first.AddDays(day).Day == 1)
                    .Select(day => (double)day),
            ];
            majorLabelValues = [.. majorTickValues.Where((_, i) => i % Math.Max(1, stride) == 0)];
            minorTickValues = [];
        }
    }
}
