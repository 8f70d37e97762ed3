using Bess.Optimization.Degradation;
using Bess.Optimization.Electrical;

namespace Bess.Optimization.Tests;

/// <summary>Every schedule of a battery with few levels, priced straight from its models.</summary>
internal sealed class Enumeration(Scenario scenario, double capacityLoss)
{
    private readonly EquivalentCircuit circuit = new(scenario.Battery);
    private readonly Inverter inverter = new(scenario.Inverter);
    private readonly PetitAgeing ageing = new(scenario.Degradation);
    private readonly double hours = scenario.Resolution.StepMinutes / 60.0;

    /// <summary>A battery of five levels at hourly steps, with a random choice of fees, limits and features.</summary>
    public static Scenario RandomScenario(Random random)
    {
        Scenario scenario = Cases.RandomCoarse(random);
        (scenario.Resolution.StepMinutes, scenario.Resolution.StateOfChargePoints) = (60, 5);
        return scenario;
    }

    /// <summary>Six wild prices, of which one may be missing.</summary>
    public static double[] RandomPrices(Random random)
    {
        double[] prices = [.. Enumerable.Range(0, 6).Select(_ => (300 * random.NextDouble()) - 60)];
        prices[random.Next(prices.Length)] = random.Pick(double.NaN, 40);
        return prices;
    }

    public double Kilowatts(double from, double to) =>
        inverter.GridKilowatts(circuit.DcKilowatts(new(capacityLoss, from, to, hours)));

    public double Wear(double from, double to) => ageing.CapacityLossPerHour(new(capacityLoss, from, to, hours)) * hours;

    public double Revenue(double price, double kilowatts)
    {
        double fee = kilowatts > 0 ? scenario.Economics.BuyFeePerMegawattHour : -scenario.Economics.SellFeePerMegawattHour;
        return double.IsNaN(price) ? 0 : -kilowatts * hours / 1000 * (price + fee);
    }

    public bool Allows(double from, double to) =>
        to >= scenario.Battery.MinStateOfCharge - 1e-9
        && to <= scenario.Battery.MaxStateOfCharge + 1e-9
        && (to - from) / hours <= scenario.Battery.MaxChargeCRate + 1e-9
        && (from - to) / hours <= scenario.Battery.MaxDischargeCRate + 1e-9
        && !(Math.Abs(Kilowatts(from, to)) > scenario.Inverter.MaxGridKilowatts + 1e-9);

    public double At(int level) => double.Lerp(
        scenario.Battery.MinStateOfCharge,
        scenario.Battery.MaxStateOfCharge,
        level / (scenario.Resolution.StateOfChargePoints!.Value - 1.0));

    /// <summary>The states of charge of every schedule of whole levels. Outside the window it can only move inwards.</summary>
    public IEnumerable<double[]> Paths(double[] prices, double start)
    {
        (double floor, double ceiling) = (scenario.Battery.MinStateOfCharge, scenario.Battery.MaxStateOfCharge);
        double spacing = At(1) - At(0);
        return prices.Length == 0
            ? [[start]]
            : from move in Enumerable.Range(-6, 13)
              let to = start + (move * spacing)
              where move == 0 || (!double.IsNaN(prices[0]) && (move > 0 ? to <= ceiling + 1e-9 : to >= floor - 1e-9))
              where (to - start) / hours <= scenario.Battery.MaxChargeCRate + 1e-9
              where (start - to) / hours <= scenario.Battery.MaxDischargeCRate + 1e-9
              from rest in Paths(prices[1..], to)
              select (double[])[start, .. rest];
    }

    public IEnumerable<(double Revenue, double Wear)> Schedules(double[] prices, int level) => prices.Length == 0
        ? [(0, 0)]
        : from next in Enumerable.Range(0, scenario.Resolution.StateOfChargePoints!.Value)
          where next == level || (!double.IsNaN(prices[0]) && Allows(At(level), At(next)))
          let revenue = Revenue(prices[0], Kilowatts(At(level), At(next)))
          let wear = Wear(At(level), At(next))
          from rest in Schedules(prices[1..], next)
          select (revenue + rest.Revenue, wear + rest.Wear);
}
