using OxyPlot;

namespace Bess.Optimization.Reporting;

/// <summary>The capacity that is lost with age, split by its cause.</summary>
internal static class HealthChart
{
    public static Plot Of((double Years, double CalendarLoss, double CapacityLoss)[] ages, double endOfLife, bool isWide)
    {
        Plot plot = new("health", "Health", "Capacity lost to time and to use, as a share of the new battery's.")
        { IsWide = isWide };
        DataPoint[] calendar = [new(0, 0), .. ages.Select(age => new DataPoint(age.Years, 100 * age.CalendarLoss))];
        DataPoint[] total = [new(0, 0), .. ages.Select(age => new DataPoint(age.Years, 100 * age.CapacityLoss))];
        double end = ages[^1].Years;

        // An end of life far above would flatten what there is to see.
        bool showsLimit = ages[^1].CapacityLoss > endOfLife / 4;
        plot.Years("Age (years)", end);
        plot.Y("Capacity lost (%)", 0, total[^1].Y, showsLimit ? 100 * endOfLife : 0);
        plot.Band([new(0, 0), new(end, 0)], calendar, Palette.Grey, opacity: 170, "Calendar");
        plot.Band(calendar, total, Palette.Blue, opacity: 220, "Cycling");
        if (showsLimit)
        {
            var limit = plot.Line([new(0, 100 * endOfLife), new(end, 100 * endOfLife)], Palette.Ink, "End of life");
            limit.Dashes = Plot.Dashes;
            limit.StrokeThickness = 1.25;
        }

        return plot;
    }
}
