using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Finds the column of states of charge, and whether they are shares or per cent.</summary>
internal sealed partial class ChargeColumn(Layout layout, TimeColumns times, ChargeLogOptions options)
    : NumberColumn(layout, Find(layout, times))
{
    /// <summary>How far past empty or full a battery's own estimate may stray, as a share.</summary>
    private const double Overshoot = 0.02;

    /// <summary>What a schedule's rounding leaves, which needs no warning.</summary>
    private const double Rounding = 1e-6;

    private bool anyPercentSign;

    public override double Read(Row row)
    {
        double value = Read(row, out string? beside);
        anyPercentSign |= beside is not null && (beside == "%" ? true : throw Unfit(row));
        return value;
    }

    /// <summary>Turns the values, once all are read, into shares from 0 to 1.</summary>
    public void ToShares(Span<Quote> quotes)
    {
        bool percent = (options.Unit ?? FindUnit(quotes)) == ChargeUnit.Percent;
        Findings.Note($"State of charge: column {Column}, {(percent ? "in per cent" : "as a share from 0 to 1")}");
        LineTally strays = new();
        foreach (ref Quote quote in quotes)
        {
            double share = percent ? quote.Value / 100 : quote.Value;
            quote.Value = share is < -Overshoot or > 1 + Overshoot
                ? throw Findings.Error(quote.Line, $"the state of charge is {quote.Value}; it must be from 0 to "
                    + $"{(percent ? "100 per cent" : "1")}. Correct it, or check --column and --unit.")
                : Math.Clamp(share, 0, 1);
            if (Math.Abs(quote.Value - share) > Rounding)
            {
                strays.Add(quote.Line);
            }
        }

        if (strays.Count > 0)
        {
            Findings.Warn($"The state of charge is a little past empty or full in {strays}, and is read as empty or full.");
        }
    }

    private static Column Find(Layout layout, TimeColumns times)
    {
        Column[] others = [.. layout.Header.Columns.Where(column => !times.Uses(column) && !column.Says(Words.Label()))];
        Column[] numeric = [.. others.Where(column => column.MayHoldNumbers)];
        Column[] named = [.. numeric.Where(column => column.Says(Charge()) || Percentage().IsMatch(column.FullName))];
        Column[] plain = [.. named.Where(column => !column.Says(Other()) && PowerUnit.Parse(column.FullName) is null)];
        return layout.ChooseValues(
            plain.Where(column => column.Says(Charge())),
            others.Where(column => column.Key is "soc" or "stateofcharge"),
            plain,
            named.Where(column => column.Says(Charge())),
            numeric.Where(column => (column.IsNamed || column.Index > 0) && !column.Says(Other()) && !column.Says(Words.Price())
                && !TemperatureColumn.IsOne(column) && !Words.Quantity().IsMatch(Words.Split(column.FullName))));
    }

    private ChargeUnit FindUnit(ReadOnlySpan<Quote> quotes)
    {
        if (PowerUnit.Parse(Column.FullName) is { } energy)
        {
            throw Findings.Error(
                Layout.Header.Line, $"column {Column} is in {energy}. Divide it by the battery's capacity, to give a share.");
        }

        (int small, int large, Quote highest) = (0, 0, default);
        foreach (Quote quote in quotes)
        {
            small += quote.Value is > 0 and <= 1 ? 1 : 0;
            large += quote.Value > 1 + Overshoot ? 1 : 0;
            highest = quote.Value > highest.Value ? quote : highest;
        }

        bool headed = Percentage().IsMatch(Column.FullName) || Layout.Header.Columns.Any(column => column.Values is ["%", ..]);
        const string remedy = "Give --unit share or --unit percent";
        return anyPercentSign ? ChargeUnit.Percent
            : large == 0 && headed && small > 0 ? throw Findings.Error(
                Layout.Header.Line, $"column {Column} says per cent, but none of its values is above 1. {remedy}.")
            : large == 0 ? ChargeUnit.Share
            : headed || (highest.Value > 2 && 10 * large > small) ? ChargeUnit.Percent
            : throw Findings.Error(
                highest.Line,
                $"the state of charge is {highest.Value}: too much for a share, while column {Column} is otherwise too low for "
                    + $"per cent. Correct it if it is wrong. {remedy}.");
    }

    [GeneratedRegex(@"\b(so ?[ce]|r soc|u soc)\b|soc$|state ?of ?(charge|energy)|(charge|battery|storage) ?(level|state|percent)"
        + @"|lade(zu)?stand|f[uü]e?llstand|akkustand|[eé]tat de charge|estado de carga|stato di carica|laadtoestand|残量")]
    private static partial Regex Charge();

    /// <summary>Bounds and aims for the state of charge, and other things that are written in per cent.</summary>
    [GeneratedRegex(@"\b(min(imum)?|max(imum)?|target|limit|set ?point|reserve|so ?h|health"
        + @"|efficiency|humidity|voltage|current|power)\b")]
    private static partial Regex Other();

    [GeneratedRegex("%|per ?cent|prozent|pct|perc\\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Percentage();
}
