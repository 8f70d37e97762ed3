namespace Bess.Optimization.Tests;

public class ChargeGridTests
{
    [Fact]
    public void Half_hour_to_eight_hour_batteries_reach_full_power_at_any_step()
    {
        foreach (int minutes in Enumerable.Range(1, 120).Where(minutes => 1440 % minutes == 0))
        {
            foreach (double hours in new[] { 0.5, 1, 1.7, 4, 8 })
            {
                Plant plant = new(
                    new()
                    {
                        Resolution = { StepMinutes = minutes },
                        Battery = { MaxChargeCRate = 1 / hours, MaxDischargeCRate = 1 / hours },
                    },
                    null);
                double full = Math.Min(1, minutes / 60.0 / hours);

                Assert.InRange(plant.Grid.MaxUp * plant.Grid.Spacing / full, 0.99 - 1e-9, 1 + 1e-9);
                Assert.Equal(Math.Floor((100 * full) + 1e-9) >= (99 * full) - 1e-9, plant.Grid.Levels == 101);
                Assert.Empty(plant.Warnings);
            }
        }
    }

    [Fact]
    public void A_setting_that_loses_power_is_warned_of() =>
        Assert.Contains(
            "reach only 96.0 % of Battery:MaxChargeCRate",
            Assert.Single(
                new Plant(Cases.PaperWith("Resolution:StateOfChargePoints=101 Battery:MaxChargeCRate=0.5"), null).Warnings),
            StringComparison.Ordinal);

    [Fact]
    public void A_battery_that_cannot_move_one_level_is_refused()
    {
        Refusal.Says(
            () => new LifetimeOptimizer(Cases.PaperWith("Resolution:StateOfChargePoints=101 Battery:MaxChargeCRate=0.01")),
            "too slow",
            "401");
        Refusal.Says(
            () => new LifetimeOptimizer(Cases.PaperWith("Inverter:MaxGridKilowatts=2")),
            "Inverter:MaxGridKilowatts is 2",
            "9.4");
    }
}
