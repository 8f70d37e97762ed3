using System.Text;
using System.Text.Json;

namespace Bess.Optimization.MarketData;

/// <summary>JSON as APIs return it, as a table for each kind of dated record that it lists.</summary>
internal static class JsonTables
{
    /// <summary>A list with fewer times than the longest over this is a summary of it, such as the peak and off-peak means.</summary>
    private const int SummaryRatio = 4;

    public static List<Table> Read(TextReader text, string? sheet, Findings findings)
    {
        byte[] bytes = AsOneValue(Encoding.UTF8.GetBytes(text.ReadToEnd()));
        List<JsonList> lists;
        try
        {
            using JsonDocument document = JsonDocument.Parse(bytes, new()
            {
                MaxDepth = Limits.Nesting,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            });
            lists = [.. new JsonWalker(bytes, findings).Lists(document.RootElement).Where(list => list.Times > 0 && list.HasValues)];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is what a string with half a character gives.
            throw findings.Error(
                (int)((error as JsonException)?.LineNumber ?? 0) + 1,
                $"the JSON is damaged, cut short, or nested deeper than the limit of {Limits.Nesting} "
                    + $"({Findings.Quote(error.Message.Split(" LineNumber")[0])}). Download it again.");
        }

        if (lists.Count == 0)
        {
            throw findings.Error($"it holds no {findings.Subject.Many}: the JSON has no list of times and numbers. It starts with "
                + $"{Findings.Quote(Encoding.UTF8.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, 200))))}. Check the request.");
        }

        int most = lists.Max(list => list.Times);
        List<JsonList> chosen = lists.FindAll(list => sheet is null
            ? SummaryRatio * list.Times > most
            : list.Paths.Any(path => Words.Same(path, sheet)));
        return chosen.Count > 0
            ? chosen.ConvertAll(list => list.ToTable(sheet))
            : throw findings.Error($"it has no list {Findings.Quote(sheet)}. "
                + $"Give --sheet one of: {Findings.List(lists.SelectMany(list => list.Paths))}.");
    }

    /// <summary>Values that follow one another, as in JSON Lines or pages saved end to end, become one array on the same lines.</summary>
    private static byte[] AsOneValue(byte[] bytes)
    {
        Utf8JsonReader reader = new(bytes, new JsonReaderOptions { AllowMultipleValues = true, MaxDepth = Limits.Nesting });
        List<int> ends = [];
        try
        {
            while (reader.Read() && reader.TrySkip())
            {
                ends.Add((int)reader.BytesConsumed);
            }
        }
        catch (JsonException) when (ends.Count < 2)
        {
            return bytes;
        }
        catch (JsonException)
        {
            // The damaged rest stays, for the parser to report with its line.
            ends.Add(bytes.Length);
        }

        if (ends.Count < 2)
        {
            return bytes;
        }

        using MemoryStream array = new(bytes.Length + ends.Count + 1);
        foreach ((int start, int end) in ends.Prepend(0).Zip(ends))
        {
            array.Write(start == 0 ? "["u8 : ","u8);
            array.Write(bytes, start, end - start);
        }

        array.Write("]"u8);
        return array.ToArray();
    }
}
