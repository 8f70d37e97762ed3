namespace Bess.Optimization.Reporting;

/// <summary>The unit of money, which may be unknown.</summary>
internal sealed class Currency(string? given)
{
    /// <summary>What fits in the title of an axis.</summary>
    private const int MaxLength = 12;

    /// <summary>Empty if it is unknown.</summary>
    public string Name { get; } = Format.Short(given ?? "", MaxLength).Trim();

    public string InWords => Name.Length == 0 ? "the currency of the prices" : Name;

    public string PerMegawattHour => Name.Length == 0 ? "per MWh" : $"{Name}/MWh";

    /// <summary>The label of an amount of money, with its unit.</summary>
    public string Label(string quantity) => $"{quantity} ({(Name.Length == 0 ? "currency units" : Name)})";

    /// <summary>The label of an amount of money per MWh, with its unit.</summary>
    public string PriceLabel(string quantity) => $"{quantity} ({PerMegawattHour})";

    public string Amount(double amount) => $"{Format.Number(amount)} {Name}".TrimEnd();
}
