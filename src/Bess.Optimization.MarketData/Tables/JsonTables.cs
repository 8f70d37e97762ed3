using System.Text;
using System.Text.Json;

namespace Bess.Optimization.MarketData;

/// <summary>JSON as APIs return it, as a table for each kind of dated record that it lists.</summary>
internal static class JsonTables
{
    /// <summary>
    /// A list with fewer times than the longest over this is a summary of it, such as the peak and off-peak means.
    /// </summary>
    private const int SummaryRatio = 4;

    public static List<Table> Read(TextReader text, string? sheet, Findings findings)
    {
        byte[] bytes = JsonText.Mend(text.ReadToEnd());
        List<JsonList> lists;
        try
        {
            using JsonDocument document = JsonDocument.Parse(bytes, new()
            {
                MaxDepth = Limits.Nesting,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            });
            lists = [.. new JsonWalker(bytes, findings).Lists(document.RootElement)
                .Where(list => list.Times > 0 && list.HasValues)];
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
            throw findings.Error($"it holds no {findings.Subject.Many}: the JSON has no list of times and numbers. "
                + $"It starts with "
                + $"{Findings.Quote(Encoding.UTF8.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, 200))))}. Check the request.");
        }

        int most = lists.Max(list => list.Times);
        List<JsonList> chosen = lists.FindAll(list => sheet is null
            ? list.Times == most || (list.Times > 1 && SummaryRatio * list.Times > most)
            : list.Paths.Any(path => Words.Same(path, sheet)));
        return chosen.Count > 0
            ? chosen.ConvertAll(list => list.ToTable(sheet))
            : throw findings.Error($"it has no list {Findings.Quote(sheet)}. "
                + $"Give --sheet one of: {Findings.List(lists.SelectMany(list => list.Paths))}.");
    }
}
