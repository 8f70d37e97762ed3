namespace Bess.Optimization;

public sealed partial class Policy
{
    /// <summary>
    /// The best schedule for known prices, or for a forecast, with wear priced at θ and a value on the energy left.
    /// </summary>
    /// <param name="prices">
    /// The horizon, of at most 366 days. It is resampled to <see cref="Step"/>, and the battery idles in its gaps.
    /// </param>
    /// <param name="stateOfCharge">At the start: from 0 to 1, as a share of the present capacity.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost at the start.</param>
    /// <param name="options">How uncertain the prices are, and your own prices of wear and of the energy left.</param>
    /// <returns>The schedule if the prices come true, and what to do if they do not.</returns>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, the horizon is too long, or the battery is past its retirement.
    /// </exception>
    public Plan Plan(PriceSeries prices, double stateOfCharge, double capacityLoss, PlanOptions? options = null) =>
        PolicyPlanner.Plan(this, prices, stateOfCharge, capacityLoss, options ?? new());
}
