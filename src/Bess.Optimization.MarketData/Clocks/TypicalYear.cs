namespace Bess.Optimization.MarketData;

/// <summary>A typical meteorological year, whose months are each taken from another real year.</summary>
internal static class TypicalYear
{
    /// <summary>Moves the quotes into one nominal year if they are such a year, and says whether they were.</summary>
    public static bool Gather(Span<Quote> quotes, Findings findings)
    {
        // A month may end with the midnight that starts the next, so each is judged by its middle.
        Dictionary<int, int> yearOfMonth = [];
        foreach (Quote quote in quotes)
        {
            DateTime time = new(quote.Time);
            if (time.Day == 15 && !yearOfMonth.TryAdd(time.Month, time.Year) && yearOfMonth[time.Month] != time.Year)
            {
                return false;
            }
        }

        // Twelve months in a row may have a new year among them, but they span no more than that.
        int[] months = [.. yearOfMonth.Select(pair => (pair.Value * 12) + pair.Key)];
        if (months.Length < 12 || months.Max() - months.Min() < 12)
        {
            return false;
        }

        foreach (ref Quote quote in quotes)
        {
            DateTime time = new(quote.Time);
            quote.Time = new DateTime(Undated.Year, time.Month, 1).AddDays(time.Day - 1).Add(time.TimeOfDay).Ticks;
            quote.Value = time is { Month: 2, Day: 29 } && time.TimeOfDay > TimeSpan.Zero ? double.NaN : quote.Value;
        }

        findings.Note($"Year: a typical one, with months from several years, placed in {Undated.Year}");
        return true;
    }
}
