namespace Bess.Optimization.MarketData;

/// <summary>A column of prices for holding a MW.</summary>
internal sealed class CapacityPriceColumn(Layout layout, Column column) : NumberColumn(layout, column)
{
    public override double Read(Row row)
    {
        double price = Read(row, out string? beside);
        CheckSize(row, price, "per MW");
        return beside is null || PriceUnit.Parse(beside) is { IsMoney: true, Factor: 1 } ? price : throw Unfit(row);
    }
}
