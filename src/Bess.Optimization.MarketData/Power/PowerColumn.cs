using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Finds the column of load or solar output, and reads its cells in kW, or in kWh where they are energies.</summary>
internal sealed partial class PowerColumn : NumberColumn
{
    private readonly PowerUnit? given;
    private readonly PowerUnit? headed;
    private readonly PowerUnit? fallback;
    private readonly UnitCells unitCells;
    private PowerUnit? current;

    public PowerColumn(Layout layout, TimeColumns times, PowerFileOptions options)
        : base(layout, Find(layout, times, options.Kind))
    {
        Findings.Note($"Values: column {Column}");
        given = PowerUnit.Parse(options.Unit ?? "");
        headed = PowerUnit.Parse(Column.FullName);
        fallback = PowerUnit.InTitle(layout.Header.Title)
            ?? (Publisher.Matches(Column.Key, layout.Publisher.Power) ? PowerUnit.Parse(layout.Publisher.PowerUnit ?? "") : null);
        unitCells = new(layout.Header.Columns.Where(column => !column.Mostly(Numbers.IsNumber)
            && column.Mostly(cell => PowerUnit.Parse(cell.ToString()) is { } unit
                && (unit.Prefix.Length > 0 || unit.IsEnergy || column.Says(Words.Unit())))));
    }

    /// <summary>The unit of the last value read.</summary>
    public PowerUnit Unit => current.GetValueOrDefault();

    public override double Read(Row row)
    {
        double number = Read(row, out string? beside);
        if (double.IsNaN(number))
        {
            return number;
        }

        if (unitCells.Change(row, beside))
        {
            PowerUnit? inCell = beside is null ? null : PowerUnit.Parse(beside) ?? throw Unfit(row);
            PowerUnit unit = given ?? inCell ?? headed ?? PowerUnit.Parse(unitCells.Text) ?? fallback ?? throw Findings.Error(
                Layout.Header.Line,
                $"column {Column} does not state its unit. Give --unit W, kW or MW for mean power, "
                    + $"or --unit Wh, kWh or MWh for the energy of each interval.");
            current = current is not { } before || before.IsEnergy == unit.IsEnergy
                ? unit
                : throw Findings.Error(row.Line, $"the unit changes from {before} to {unit}. Keep to one, with --where.");
        }

        double kilo = Unit.ToKilo(number);
        CheckSize(row, kilo, "kW");
        return kilo;
    }

    private static Column Find(Layout layout, TimeColumns times, PowerKind? kind)
    {
        Column[] published = [.. layout.Header.Matching(layout.Publisher.Power)];
        if (published.Length == 0 && layout.Options.Column is null && layout.Publisher.PowerRemedy is { } remedy)
        {
            throw layout.Findings.Error($"this file from {layout.Publisher.Name} has the weather, but no power. {remedy}.");
        }

        Column[] numeric = [.. layout.Header.Columns.Where(column => !times.Uses(column) && !column.Says(Words.Label())
            && column.MayHoldNumbers && !column.Says(Other()) && !column.Says(Words.Price())
            && !PriceUnit.Parse(column.FullName).IsMoney)];
        Column[] ofKind = [.. numeric.Where(column => kind is not null && column.Says(kind == PowerKind.Load ? Load() : Solar())
            && !column.Says(kind == PowerKind.Load ? Solar() : Load()))];
        return layout.ChooseValues(
            published,
            ofKind,
            numeric.Where(column => PowerUnit.Parse(column.FullName) is not null || column.Says(Load()) || column.Says(Solar())),
            numeric.Where(column => column.IsNamed || column.Index > 0 || numeric.Length == 1));
    }

    [GeneratedRegex(@"load|consum|demand|usage|import|verbrauch|bezug|\blast(gang)?\b"
        + "|consommation|verbruik|afname|förbruk|forbruk|使用量|需要")]
    private static partial Regex Load();

    [GeneratedRegex(@"solar|\bpv|photovolt|generat|produ[ck]|yield|erzeug|ertrag|opwek|発電")]
    private static partial Regex Solar();

    /// <summary>What meters and simulators write beside the power.</summary>
    [GeneratedRegex(@"^(unnamed.*|index|id|nr|no|row|step|hour( of year)?|month|day|year)$|irradian|temperat"
        + @"|wind speed|voltage|frequency|reactive|blind|var ?h?\b|\bcosts?\b|\bsoc\b|\bw m 2\b")]
    private static partial Regex Other();
}
