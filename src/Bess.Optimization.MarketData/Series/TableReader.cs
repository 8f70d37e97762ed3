using System.Runtime.InteropServices;

namespace Bess.Optimization.MarketData;

/// <summary>Takes a table through each stage: columns, rows, instants, duplicates, steps.</summary>
internal static class TableReader
{
    public static Segment Read(Table table, Header header, PriceFileOptions options, Findings findings)
    {
        Publisher publisher = Publisher.Of(header);
        findings.Note($"Format: {table.Format}");
        if (publisher != Publisher.Unknown)
        {
            findings.Note($"Publisher: {publisher.Name}");
        }

        Layout layout = new(table, header, publisher, new Selection(table, header, publisher, options, findings));
        TimeColumns columns = new(layout, options, findings);
        PriceColumn prices = new(layout, columns, options, findings);
        TimeReader times = new(layout, columns, options, findings);
        Span<Quote> quotes = CollectionsMarshal.AsSpan(QuoteReader.Read(layout, columns, times, prices, findings));
        NoteUnit(prices.Unit, quotes, layout, findings);

        bool dispatched = publisher.HasDispatchRuns && options.Stamps is null
            && quotes.Any(quote => quote.Time % TimeSpan.TicksPerHour != 0);
        bool ends = dispatched || MarksEnds(times, quotes, findings);
        string order = times.Order switch
        {
            DateOrder.DayFirst => ", day first",
            DateOrder.MonthFirst => ", month first",
            _ => "",
        };
        string marks = times.IsNumbered ? "" : $", marking the {(ends ? "end" : "start")} of each interval";
        findings.Note($"Time: {string.Join(" and ", columns.Parts)}{order}{marks}");

        MarketZone zone = MarketZone.Find(layout, columns, quotes, options, findings);
        quotes = new Instants(zone, ends, times.IsNumbered, findings).Place(quotes, trustOffsets: columns.Local is not null);
        quotes = new Duplicates(layout, columns, prices.Column, zone, findings).Merge(quotes, options.Duplicates);
        quotes = dispatched ? DispatchRuns.Average(quotes, findings) : quotes;
        quotes = Steps.Measure(quotes, ends, options.StepMinutes, findings);
        (long start, long step, double[] values) = Steps.Spread(quotes, zone.Local, findings);
        return new Segment(findings.Name!, start, step, values, zone.Evidence, prices.Unit.Currency);
    }

    private static bool MarksEnds(TimeReader times, ReadOnlySpan<Quote> quotes, Findings findings)
    {
        // Numbered intervals, and those with both ends written, are known by their starts.
        if (times.IsNumbered || quotes[0].Minutes > 0)
        {
            return false;
        }

        if (times.Stated is null && times.DaysCloseAt24)
        {
            findings.Warn($"The days run to 24:00 and never start at 00:00, so each time is read as the end of its interval. If that is wrong, give --stamps start.");
            return true;
        }

        return times.Stated == StampPosition.End;
    }

    private static void NoteUnit(PriceUnit unit, ReadOnlySpan<Quote> quotes, Layout layout, Findings findings)
    {
        bool assumed = unit.PerMegawattHour is null && layout.Publisher == Publisher.Unknown;
        FormattableString scaling = $", multiplied by {unit.Factor:0.##} to give prices per MWh";
        findings.Note($"Unit: {unit}{(assumed ? " (assumed)" : unit.Factor == 1 ? "" : scaling)}");
        if (assumed && !quotes.Any(quote => Math.Abs(quote.Price) >= 2) && quotes.Any(quote => quote.Price > 0))
        {
            findings.Warn($"No price reaches 2 and the file names no unit. They are read as per MWh; if they are per kWh, give --unit {unit.Currency ?? "EUR"}/kWh.");
        }

        if (unit is { Factor: 1000, Currency: null or "EUR" or "GBP" or "USD" or "CHF" or "$" }
            && quotes.Any(quote => quote.Price > 5000) && !quotes.Any(quote => Math.Abs(quote.Price) is > 0 and < 100))
        {
            findings.Warn(
                $"The prices are read as {unit}, which makes them very high. If they are in cents, give --unit ct/kWh.");
        }
    }
}
