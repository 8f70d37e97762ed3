namespace Bess.Optimization.Degradation;

/// <summary>
/// The <c>Cell</c> section of a scenario: a measured cell in place of the paper's ageing law. A scale that is not set follows
/// from the datasheet, or else is 1.
/// </summary>
public sealed class CellOptions
{
    /// <summary>One of <see cref="MeasuredCells.Names"/>; none by default, which is the paper's law.</summary>
    public string? Model { get; set; }

    /// <summary>The cell's temperature: one value, or one for each month from January; 25 by default.</summary>
    public IReadOnlyList<double>? Celsius { get; set; }

    /// <summary>How many times as fast as the tested cell this one ages with time; 1 by default.</summary>
    public double? CalendarScale { get; set; }

    /// <summary>How many of the tested cell's cycles one of this cell's counts as; 1 by default.</summary>
    public double? CyclingScale { get; set; }

    /// <summary>Shallower cycles wear as much for their energy as cycles of this depth; the cell's own by default.</summary>
    public double? LeastDepth { get; set; }

    /// <summary>Slower cycles wear as much as cycles at this C-rate; 0.2 by default.</summary>
    public double? LeastCRate { get; set; }

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        if (Model is not null && MeasuredCells.Find(Model) is null)
        {
            errors.Add(
                $"Cell:Model is '{(Model.Length > 100 ? Model[..100] + "…" : Model)}', which is no known cell.",
                $"Choose {string.Join(", ", MeasuredCells.Names)}, or none for the paper's law.");
        }

        if (Celsius is { Count: not (1 or 12) })
        {
            errors.Add($"Cell:Celsius has {Celsius.Count} values; give one, or one for each month from January.");
        }
        else if (Celsius?.Where(celsius => !Temperature.IsPlausible(celsius)).ToArray() is [double wrong, ..])
        {
            errors.Add($"Cell:Celsius {(Celsius.Count == 1 ? "is" : "holds")} {wrong}; it must be {Temperature.Rule(wrong)}.");
        }

        errors.Between("Cell:CalendarScale", CalendarScale, 1e-12, 1e12);
        errors.Between("Cell:CyclingScale", CyclingScale, 1e-12, 1e12);
        errors.Share("Cell:LeastDepth", LeastDepth);
        errors.Between("Cell:LeastCRate", LeastCRate, 0, 100);
    }
}
