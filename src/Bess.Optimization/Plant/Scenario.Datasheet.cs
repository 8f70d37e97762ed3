namespace Bess.Optimization;

public sealed partial class Scenario
{
    /// <summary>
    /// A copy in which the keys that the datasheet implies stand in its place: what to build on when wrapping a built-in model.
    /// </summary>
    /// <returns>A new scenario of the same battery, with an empty <see cref="Datasheet"/>.</returns>
    /// <exception cref="InvalidInputException">A setting is wrong, or the datasheet cannot be met.</exception>
    public Scenario WithDatasheetApplied()
    {
        InputErrors.Check(errors => Check(errors, beforeFit: true));
        return DatasheetFit.Resolve(this, new());
    }
}
