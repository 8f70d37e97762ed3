namespace Bess.Optimization.MarketData;

// Offsets that contradict the rows around them.
internal sealed partial class Instants
{
    /// <summary>
    /// Reads rows by their clock time where their offsets are not the zone's, put them on top of other rows, and leave
    /// holes just where their clock times fall. Offsets that merely differ from the zone's stand.
    /// </summary>
    private void MendOffsets(Span<Quote> quotes)
    {
        List<(int Row, long Offset)> odd = [];
        for (int i = 0; i < quotes.Length; i++)
        {
            if (quotes[i].Offset is { } stated && clock.Offsets(quotes[i].Time) is var (first, second)
                && stated != first && stated != second)
            {
                odd.Add((i, first));
            }
        }

        if (odd.Count == 0 || odd.Count > quotes.Length / 4)
        {
            return;
        }

        HashSet<int> oddRows = [.. odd.Select(row => row.Row)];
        HashSet<long> taken = [];
        for (int i = 0; i < quotes.Length; i++)
        {
            if (!oddRows.Contains(i) && quotes[i].Offset is { } offset)
            {
                taken.Add(quotes[i].Time - offset);
            }
        }

        (bool collide, bool fit) = (false, true);
        foreach ((int row, long offset) in odd)
        {
            collide |= taken.Contains(quotes[row].Time - quotes[row].Offset.GetValueOrDefault());
            fit &= !taken.Contains(quotes[row].Time - offset);
        }

        if (collide && fit)
        {
            LineTally mended = new();
            foreach ((int row, long offset) in odd)
            {
                quotes[row].OffsetMinutes = (short)(offset / TimeSpan.TicksPerMinute);
                mended.Add(quotes[row].Line);
            }

            findings.Warn($"The offset is wrong for {written.Id} in {mended}, where the clock time fits the rows around it. "
                + $"The clock time is used.");
        }
    }
}
