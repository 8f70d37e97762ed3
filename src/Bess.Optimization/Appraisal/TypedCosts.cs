namespace Bess.Optimization;

/// <summary>A stretch's prices of wear as the two figures that other optimisers take.</summary>
internal static class TypedCosts
{
    public static (double PerMegawattHour, double PerDayFull) Of(Plant plant, Stretch stretch)
    {
        (Battery battery, WearPrices prices, (double loss, double celsius)) = (plant.Battery, stretch.Prices, stretch.RatesAt);
        if (prices is { PerDose: { Calendar: 0, Cycling: 0 }, PerCycle: 0 })
        {
            return (prices.PerMegawattHour, 0);
        }

        // The prices go with the rates of wear at the age that was planned with, and the energy with the real age.
        double age = (stretch.LossBefore + stretch.LossAfter) / 2;
        var cycle = FullCycle.Of(battery, age, Doses.One);
        double cost = FullCycle.Of(battery, loss, prices.PerDose).CyclingLoss + (prices.PerCycle * (1 - age) * cycle.Depth);
        double holding = Idle(battery.Limits.MaxStateOfCharge) - Idle(battery.Limits.MinStateOfCharge);
        return (
            prices.PerMegawattHour + (cycle.KilowattHoursDelivered > 0 ? 1000 * cost / cycle.KilowattHoursDelivered : 0),
            24 * prices.PerDose.Calendar * holding);

        double Idle(double stateOfCharge) =>
            battery.Law.RatesPerHour(new(loss, stateOfCharge, stateOfCharge, 1), celsius).Calendar;
    }
}
