namespace Bess.Optimization.Tests;

/// <summary>
/// What the paper says of its Figures 7 and 8: policies under a constant mean price, so with a period of one step.
/// </summary>
public class PaperFigureTests
{
    private const string ConstantWear = "Degradation:CalendarRatePerStateOfCharge=0 Degradation:CyclingRate=0 ";

    [Fact]
    public void Figure_7a_Without_losses_it_uses_full_power_and_at_the_mean_heads_for_half_full()
    {
        State[] map = Map(
            ConstantWear
                + "Battery:ResistanceOhms=0 Battery:HysteresisVolts=0 Inverter:FixedLossFraction=0 "
                + "Inverter:ProportionalLossFraction=0",
            50);

        Assert.All(map.Where(state => state.Price < 50), state => Assert.Equal(Math.Min(25, 100 - state.Level), state.Move));
        Assert.All(map.Where(state => state.Price > 50), state => Assert.Equal(-Math.Min(25, state.Level), state.Move));
        Assert.All(map.Where(state => state.Price == 50), state =>
            Assert.Equal(Math.Clamp(50 - state.Level, -25, 25), state.Move));
    }

    [Fact]
    public void Figure_7b_Hysteresis_and_the_inverter_open_an_idle_band()
    {
        State[] map = Map(ConstantWear + "Battery:ResistanceOhms=0", 50);

        Assert.Equal(
            [44, 46, 48, 50, 52, 54, 56],
            map.GroupBy(state => state.Price).Where(row => row.All(state => state.Move == 0)).Select(row => row.Key));
    }

    [Fact]
    public void Figure_7c_A_nearly_full_battery_discharges_at_negative_prices() =>
        Assert.Contains(Map(ConstantWear, 25), state => state is { Price: < 0, Level: > 90, Move: < 0 });

    [Fact]
    public void Figures_8a_and_8b_An_old_battery_idles_less_and_cycles_at_negative_prices()
    {
        (State[] young, State[] old) = (Map("", 29, 0.01), Map("", 29, 0.3));

        Assert.Equal(0.29, young.Average(state => state.Move == 0 ? 1.0 : 0), 0.006);
        Assert.Equal(0.19, old.Average(state => state.Move == 0 ? 1.0 : 0), 0.006);
        Assert.DoesNotContain(young, state => state is { Price: < 0, Move: < 0 });
        Assert.Contains(old, state => state is { Price: < 0, Move: < 0 });
    }

    [Fact]
    public void Figure_8c_More_stress_from_current_lowers_the_greatest_power()
    {
        State[] map = Map("Degradation:CRateStress=1.62", 29);

        Assert.Equal((-16, 18), (map.Min(state => state.Move), map.Max(state => state.Move)));
    }

    [Fact]
    public void Figure_8d_More_wear_from_standing_full_lowers_the_price_at_which_it_charges()
    {
        Assert.Equal(15, Map("", 29).Where(state => state.Move > 0).Max(state => state.Price));
        Assert.Equal(
            7,
            Map("Degradation:CalendarRatePerStateOfCharge=2.64e-5", 29).Where(state => state.Move > 0).Max(state => state.Price));
    }

    private static State[] Map(string settings, int mean, double capacityLoss = 0.15)
    {
        Scenario scenario = Cases.PaperWith($"{settings} Prices:Mean={mean} Resolution:HealthSlices=1");
        scenario.Degradation.EndOfLifeCapacityLoss = 2 * capacityLoss;
        Policy policy = scenario.Solve().Policy;
        return
        [
            .. from point in Enumerable.Range(-25, 51)
               from level in Enumerable.Range(0, 101)
               let next = policy.Decide(Cases.Monday, mean + (2 * point), level / 100.0, capacityLoss).NextStateOfCharge
               select new State(mean + (2 * point), level, (int)Math.Round(100 * next) - level),
        ];
    }

    private sealed record State(int Price, int Level, int Move);
}
