namespace Bess.Optimization;

/// <summary>The terms of a reserve product, all set.</summary>
internal sealed record ReserveProduct(
    string Name, ReserveDirection Direction, double HoldMinutes, double PowerMargin, double Activation)
{
    /// <summary>
    /// The German rules, as the ISEA Battery Revenue Index states them. FCR's activation is that of 2024's grid frequency.
    /// </summary>
    private static readonly ReserveProduct[] BuiltIn =
    [
        new("fcr", ReserveDirection.Both, HoldMinutes: 15, PowerMargin: 1.25, Activation: 0.078),
        new("afrrUp", ReserveDirection.Up, HoldMinutes: 60, PowerMargin: 1, Activation: 0),
        new("afrrDown", ReserveDirection.Down, HoldMinutes: 60, PowerMargin: 1, Activation: 0),
    ];

    /// <summary>A schedule's columns and the sources of revenue take a product's name, so it cannot be one of theirs.</summary>
    private static readonly string[] Taken = ["grid", "energy", "load", "solar", "meter"];

    public bool IsUpward => Direction != ReserveDirection.Down;

    public bool IsDownward => Direction != ReserveDirection.Up;

    /// <summary>The product of a name: the built-in one with the scenario's changes, or the user's own.</summary>
    public static ReserveProduct Named(string name, ReserveOptions options)
    {
        if (Taken.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw InputErrors.Error(
                $"A reserve product cannot be called {name}, which results use for something else. Rename it.");
        }

        ReserveProduct? known = Array.Find(BuiltIn, product => product.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        ReserveProductOptions given = options.Products.TryGetValue(name, out ReserveProductOptions? terms) ? terms : new();
        return (given.Direction ?? known?.Direction, given.HoldMinutes ?? known?.HoldMinutes) is ({ } direction, { } minutes)
            ? new(
                known?.Name ?? name,
                direction,
                minutes,
                given.PowerMargin ?? known?.PowerMargin ?? 1,
                given.Activation ?? known?.Activation ?? 0)
            : throw new InvalidInputException(
                $"There are reserve prices for {name}, which is not fcr, afrrUp or afrrDown. Describe it with "
                + $"Reserves:Products:{name}:Direction and Reserves:Products:{name}:HoldMinutes, or leave its prices out.");
    }
}
