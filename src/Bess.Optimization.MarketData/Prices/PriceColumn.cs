namespace Bess.Optimization.MarketData;

/// <summary>Finds the column of prices, and reads its cells as prices per MWh.</summary>
internal sealed class PriceColumn : NumberColumn
{
    private readonly PriceUnit headed;
    private readonly PriceUnit fallback;
    private readonly bool overruled;
    private readonly UnitCells unitCells;
    private PriceUnit? current;
    private decimal factor;

    public PriceColumn(Layout layout, TimeColumns times, string? givenUnit)
        : base(layout, Find(layout, times))
    {
        Findings.Note($"Price: column {Column}");
        overruled = givenUnit is not null;
        headed = PriceUnit.Parse(Column.FullName);
        headed = givenUnit is null ? headed : PriceUnit.Parse(givenUnit).Or(headed.CurrencyAlone);

        // A title that speaks of kWh and not of money is about something else, such as the battery.
        PriceUnit titled = PriceUnit.Parse(layout.Header.Title);
        PriceUnit published = PriceUnit.Parse(layout.Publisher.PriceUnit ?? "");
        fallback = (titled is { IsMoney: true, PerMegawattHour: not null } ? titled : default).Or(published);
        fallback = overruled ? fallback.CurrencyAlone : fallback;
        unitCells = new(layout.Header.Columns.Where(column => column != Column && HoldsUnits(column)));
    }

    /// <summary>The unit of the last price read.</summary>
    public PriceUnit Unit => current ?? headed;

    public override double Read(Row row)
    {
        double price = Read(row, out string? beside);
        if (double.IsNaN(price))
        {
            return price;
        }

        if (unitCells.Change(row, beside))
        {
            FollowUnit(row, beside is null || PriceUnit.IsUnit(beside) ? beside : throw Unfit(row));
        }

        CheckSize(row, price * (double)factor, "per MWh");

        // In decimal, so that 0.02832 per kWh is 28.32 and not a hair less.
        return factor == 1 ? price : (double)((decimal)price * factor);
    }

    /// <summary>Says which unit the prices were read in, and warns where it is assumed or makes them unlikely.</summary>
    public void ReportUnit(ReadOnlySpan<Quote> quotes)
    {
        bool unsaid = Unit.PerMegawattHour is null;
        string remark = unsaid ? Layout.IsPlainForm ? ", as in the plain form" : " (assumed)"
            : Unit.Factor == 1 ? ""
            : Message.Of($", multiplied by {Unit.Factor:0.##} to give prices per MWh");
        Findings.Note($"Unit: {Unit}{remark}");
        string currency = Unit.Currency ?? "EUR";
        if (unsaid && !quotes.Any(quote => Math.Abs(quote.Value) >= 2) && quotes.Any(quote => quote.Value > 0))
        {
            Findings.Warn($"No price reaches 2 and the file names no unit. They are read as per MWh (assumed); "
                + $"if they are per kWh, give --unit {currency}/kWh.");
        }
        else if (unsaid && !Layout.IsPlainForm)
        {
            Findings.Warn($"The file names no unit, so its prices are read as per MWh (assumed). "
                + $"Confirm that with --unit {currency}/MWh, or give another, such as --unit ct/kWh.");
        }

        if (Unit is { Factor: 1000, Currency: null or "EUR" or "GBP" or "USD" or "CHF" or "$" }
            && quotes.Any(quote => quote.Value > 5000) && !quotes.Any(quote => Math.Abs(quote.Value) is > 0 and < 100))
        {
            Findings.Warn(
                $"The prices are read as {Unit}, which makes them very high. If they are in cents, give --unit ct/kWh.");
        }
    }

    private static Column Find(Layout layout, TimeColumns times)
    {
        Column[] others = [.. layout.Header.Columns.Where(column => !times.Uses(column) && !column.Says(Words.Label()))];
        Column[] numeric = [.. others.Where(column => column.Values.Length == 0 ? column.IsNamed : column.Mostly(IsPrice))];
        return layout.ChooseValues(
            layout.Header.Matching(layout.Publisher.Price),
            numeric.Where(column => column.Key == "price"),
            numeric.Where(column => PriceUnit.NamesPrice(column.FullName)),

            // Prices that cannot be read should be reported, and not passed over for some other number.
            others.Where(column => PriceUnit.NamesPrice(column.FullName) && !column.Says(Words.Series()) && !HoldsUnits(column)),

            // A first column without a name is the index of a pandas table.
            numeric.Where(column => !Words.Quantity().IsMatch(Words.Split(column.FullName))
                && (column.IsNamed || column.Index > 0 || numeric.Length == 1)));
    }

    private static bool IsPrice(ReadOnlySpan<char> cell) =>
        Numbers.IsNumber(cell, out string? beside) && (beside is null || PriceUnit.IsUnit(beside));

    private static bool HoldsUnits(Column column) =>
        (column.Says(Words.Unit()) && !column.Mostly(Numbers.IsNumber))
        || (column.Values is [var first, ..] && PriceUnit.IsUnit(first) && PriceUnit.Parse(first).PerMegawattHour is not null);

    private void FollowUnit(Row row, string? beside)
    {
        PriceUnit inCell = PriceUnit.Parse(beside ?? "");
        PriceUnit inColumns = PriceUnit.Parse(unitCells.Text);
        PriceUnit unit = overruled ? headed.Or(inCell.Or(inColumns).CurrencyAlone) : inCell.Or(headed).Or(inColumns);
        unit = unit.Or(fallback);
        if (unit is { Cents: true, PerMegawattHour: null })
        {
            throw Findings.Error(
                row.Line, $"column {Column} is in cents, but does not say per what. Give --unit ct/kWh or --unit ct/MWh.");
        }

        if (current?.Currency is { } before && unit.Currency is { } now && before != now)
        {
            throw Findings.Error(
                row.Line, $"the currency changes from {before} to {now}. Keep to one, with --where if a column names it.");
        }

        current = unit with { Currency = unit.Currency ?? current?.Currency };
        factor = unit.Factor;
    }
}
