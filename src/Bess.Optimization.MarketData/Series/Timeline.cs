using System.Runtime.InteropServices;

namespace Bess.Optimization.MarketData;

/// <summary>
/// A column's values in order of time, one for each instant in UTC. Every kind of file is read up to here alike.
/// </summary>
internal sealed class Timeline
{
    private readonly Layout layout;
    private readonly List<Quote> rows;
    private readonly int count;

    public Timeline(Layout layout, TimeColumns columns, NumberColumn values)
    {
        this.layout = layout;
        TimeReader times = new(layout, columns);
        rows = QuoteReader.Read(layout, columns, times, values);
        Span<Quote> quotes = CollectionsMarshal.AsSpan(rows);
        bool typical = layout.Table.IsTypicalYear
            || (layout.Findings.Subject.IsMetered && TypicalYear.Gather(quotes, layout.Findings));
        bool dispatched = layout.Publisher.HasDispatchRuns && layout.Options.Stamps is null
            && quotes.Any(quote => quote.Time % TimeSpan.TicksPerHour != 0);
        MarksEnds = dispatched || (!layout.Findings.Subject.AreSamples && FindEnds(times, quotes));
        NoteTime(columns, times);

        Zone = MarketZone.Find(layout, columns, quotes, typical);
        quotes = new Instants(Zone, MarksEnds, times.IsNumbered, layout.Findings).Place(quotes, columns.Local is not null);
        quotes = new Duplicates(layout, columns, values.Column, Zone).Merge(quotes);
        count = (dispatched ? DispatchRuns.Average(quotes, layout.Findings) : quotes).Length;
    }

    public Span<Quote> Quotes => CollectionsMarshal.AsSpan(rows)[..count];

    public MarketZone Zone { get; }

    /// <summary>Whether each time is the end of its interval.</summary>
    public bool MarksEnds { get; }

    /// <summary>The values at equal steps. This uses the quotes up.</summary>
    /// <param name="convert">What to make of each quote, once its length is known.</param>
    public Segment Spread(Func<Quote, double>? convert = null)
    {
        Span<Quote> quotes = Steps.Measure(Quotes, MarksEnds, layout.Options.StepMinutes, layout.Findings);
        for (int i = 0; convert is not null && i < quotes.Length; i++)
        {
            quotes[i].Value = convert(quotes[i]);
        }

        (long start, long step, double[] values) = Steps.Spread(quotes, Zone.Local, layout.Findings);
        return new Segment(layout.Findings.Name, start, step, values, Zone.Evidence);
    }

    private bool FindEnds(TimeReader times, ReadOnlySpan<Quote> quotes)
    {
        // Numbered intervals, and those with both ends written, are known by their starts.
        if (times.IsNumbered || quotes[0].Minutes > 0)
        {
            return false;
        }

        if (times.Stated is null && times.DaysCloseAt24)
        {
            layout.Findings.Warn($"The days run to 24:00 and never start at 00:00, so each time is read as the end of its "
                + $"interval. If that is wrong, give --stamps start.");
            return true;
        }

        if (times.Stated is null && layout.Publisher == Publisher.Unknown && RunsToMidnight(quotes))
        {
            bool ends = layout.Findings.Subject.IsMetered;
            layout.Findings.Warn($"The times run from one step after midnight up to a midnight, as the ends of intervals do. "
                + $"They are read as {(ends ? "ends" : "starts")}; if that is wrong, give --stamps {(ends ? "start" : "end")}.");
            return ends;
        }

        return times.Stated == StampPosition.End;
    }

    private static bool RunsToMidnight(ReadOnlySpan<Quote> quotes) =>
        quotes is [{ OffsetMinutes: not 0 } first, var second, .., var last] && last.Time % TimeSpan.TicksPerDay == 0
            && first.Time % TimeSpan.TicksPerDay is > 0 and var start && second.Time - first.Time == start;

    private void NoteTime(TimeColumns columns, TimeReader times)
    {
        string order = times.Order switch
        {
            DateOrder.DayFirst => ", day first",
            DateOrder.MonthFirst => ", month first",
            _ => "",
        };
        string marks = times.IsNumbered || layout.Findings.Subject.AreSamples ? ""
            : layout.Publisher.StampsWithinHour ? ", standing for the hour that it lies in"
            : $", marking the {(MarksEnds ? "end" : "start")} of each interval";
        layout.Findings.Note($"Time: {string.Join(" and ", columns.Parts)}{order}{marks}");
    }
}
