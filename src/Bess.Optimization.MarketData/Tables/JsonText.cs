using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>JSON as people and scripts save it, which is not always one valid document.</summary>
internal static partial class JsonText
{
    public static bool Starts(string head) => Opening().IsMatch(head);

    /// <summary>One JSON value on the same lines, without a code fence around it, and with null for Python's NaN.</summary>
    public static byte[] Mend(string text)
    {
        if (text.Contains("NaN", StringComparison.Ordinal) || text.Contains("```", StringComparison.Ordinal))
        {
            text = Foreign().Replace(text, match => match.Value[0] switch { 'N' => "null", '`' => "", _ => match.Value });
        }

        return AsOneValue(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>
    /// Values that follow one another, as in JSON Lines or pages saved end to end, become one array on the same lines.
    /// </summary>
    private static byte[] AsOneValue(byte[] bytes)
    {
        Utf8JsonReader reader = new(bytes, new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Nesting,
        });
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

    [GeneratedRegex(@"\A(?>(```|//)[^\r\n]*\s*)*[{\[]\s*[{}\[\]""/]")]
    private static partial Regex Opening();

    /// <summary>Strings are matched too, so that nothing within them is. One that is not closed runs to the end.</summary>
    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|NaN|```\w*", RegexOptions.Singleline)]
    private static partial Regex Foreign();
}
