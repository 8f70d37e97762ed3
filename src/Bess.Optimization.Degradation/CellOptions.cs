namespace Bess.Optimization.Degradation;

/// <summary>The <c>Cell</c> section of a scenario.</summary>
public sealed class CellOptions
{
    /// <summary>The cell's temperature: one value, or one for each month from January; 25 by default.</summary>
    public IReadOnlyList<double>? Celsius { get; set; }

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        if (Celsius is { Count: not (1 or 12) })
        {
            errors.Add($"Cell:Celsius has {Celsius.Count} values; give one, or one for each month from January.");
        }
    }
}
