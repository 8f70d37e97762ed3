using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.MarketData;

/// <summary>Text whose numbers read the same in every culture. Its parts may be joined with + over several lines.</summary>
[InterpolatedStringHandler]
internal ref struct Message(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Of(Message message) => message.text.ToStringAndClear();

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);
}
