using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Bess.Optimization.MarketData;

/// <summary>Tells the encoding of text from its first bytes.</summary>
internal static partial class TextEncodings
{
    private const int Western = 1252;

    /// <summary>Bytes do not say which code page they are in, but only in the right one do they spell a header's words.</summary>
    private static readonly (int CodePage, string Words)[] Legacy =
    [
        (932, "受渡|日付|日時|時刻|時間|価格|単価|電力|需要|発電|使用量|[ぁ-んァ-ヶ]{2}|円/|[0-9]年[0-9]"),
        (936, "日期|时间|时刻|价格|电价|负荷|功率|电量|元/|[0-9]年[0-9]"),
        (949, "날짜|일자|일시|시간|가격|거래|기간|전력|원/"),
        (950, "日期|時間|價格|電價|負載|功率|用電"),
        (1251, "дата|время|цена|ціна|година|мощност|[км]вт"),
        (1253, "ημερομην|τιμή|ώρα|ισχύς"),
        (1250, @"\bzł\b|\bkč\b|dzień|ilość|zużycie|\bčas\b|množství|spotřeba|preţ|időszak|időpont"),
        (1254, "fiyatı|miktarı|başlangıç|bitiş|dönemı"),
    ];

    /// <summary>The encoding of a name or a code page's number; <see langword="null"/> if there is none.</summary>
    public static Encoding? Named(string name) =>
        (ushort.TryParse(name, out ushort number) && number > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(number)
            : CodePagesEncodingProvider.Instance.GetEncoding(name))
        ?? new[] { Encoding.UTF8, Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode }
            .FirstOrDefault(encoding => Words.Same(encoding.WebName, name));

    public static Encoding Of(ReadOnlySpan<byte> head, string? named, Findings findings) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when named is not null && Named(named) is { } chosen => chosen,

        // The head may end inside a character, so it is checked up to its last ASCII byte.
        _ when Utf8.IsValid(head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]) => Encoding.UTF8,
        _ => CodePageOf(head, findings),
    };

    private static Encoding CodePageOf(ReadOnlySpan<byte> head, Findings findings)
    {
        foreach ((int codePage, string words) in Legacy)
        {
            Encoding candidate = CodePage(codePage);
            if (Regex.IsMatch(candidate.GetString(head), words, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant))
            {
                return candidate;
            }
        }

        if (NotWestern().Match(CodePage(Western).GetString(head)) is { Success: true } garbled)
        {
            findings.Warn($"The text is read as windows-1252, which gives {Findings.Quote(garbled.Value)}. "
                + $"If it is in another code page, name that with --encoding, such as --encoding shift_jis.");
        }

        return CodePage(Western);
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.Latin1;

    [GeneratedRegex(@"[^\x00-\x7F\xA0]{4,}")]
    private static partial Regex NotWestern();
}
