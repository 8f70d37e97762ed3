namespace Bess.Optimization.Pricing;

/// <summary>Builds the built-in price models.</summary>
public static class PriceModel
{
    /// <summary>The model that the options describe. Later changes to them do not reach it.</summary>
    /// <param name="options">Given by hand, or from <see cref="PriceFit.Options"/>.</param>
    /// <returns>An immutable model, for any step that is a whole number of minutes and divides a day.</returns>
    /// <exception cref="InvalidInputException">An option is wrong; the message lists all that are.</exception>
    public static IPriceModel Create(PriceOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        InputErrors.Check(options.Check);
        return options.Model == PriceModelKind.Empirical ? new EmpiricalModel(options) : new AutoregressiveModel(options);
    }
}
