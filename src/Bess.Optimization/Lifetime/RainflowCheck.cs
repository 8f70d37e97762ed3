namespace Bess.Optimization;

/// <summary>
/// A plan prices a move without knowing the depth of its cycle. This runs a slice's policy along one sampled path, and compares
/// the cycling dose that the law counts with that which the plan expected of the same moves.
/// </summary>
internal sealed class RainflowCheck
{
    /// <summary>The two doses rise and fall together, so their ratio is good to about 1 % after this long.</summary>
    private const int Days = 180;

    private const int MaxSteps = 50_000;

    private readonly Plant plant;
    private readonly PriceChain chain;
    private readonly double[] prices;

    public RainflowCheck(Plant plant, PriceChain chain)
    {
        this.plant = plant;
        this.chain = chain;
        int periods = (int)Math.Ceiling(Math.Min(Days * 24 / plant.Grid.Hours, MaxSteps) / chain.Period);
        prices = [.. plant.Prices.SamplePrices(plant.Grid.Step, new(1)).Take(periods * chain.Period)];
        if (prices.Length < periods * chain.Period || !Array.TrueForAll(prices, price => Math.Abs(price) <= Ceilings.Price))
        {
            throw InputErrors.Error($"{plant.Prices.GetType().Name} must sample an endless path of finite prices.");
        }
    }

    /// <summary>The counted dose over the planned one, for cycles through the whole window at full power.</summary>
    public static double OfFullCycle(Plant plant)
    {
        if (!plant.HasSeparateDoses)
        {
            return 1;
        }

        BatteryLimits limits = plant.Battery.Limits;
        double cRate = Math.Min(limits.ChargeCRate, limits.DischargeCRate), celsius = plant.CelsiusIn(1);
        BatteryMove up = new(0, limits.MinStateOfCharge, limits.MaxStateOfCharge, limits.Window / cRate);
        double planned = plant.Battery.Law.RatesPerHour(up, celsius).Cycling;
        return planned > 0 ? cRate * plant.Battery.Law.RippleDose(0, limits.Window, cRate, celsius) / planned : 1;
    }

    /// <summary>The counted dose over the planned one; 1 for a policy that never moves.</summary>
    public double Correction(int slice, SolvedSlice solved)
    {
        ChargeGrid grid = plant.Grid;
        AgeingLaw law = plant.Battery.Law;
        BatteryTable table = plant.Tabulate(plant.SliceLoss(slice), solved.Terms.Weights);
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, largestPrice: 0, chain);
        CostToGo policy =
            dispatcher.Decisions(Market.Of(chain), solved.Solution.Ratio, [.. solved.Solution.Values], chain.Period);
        Health health = law.Start(default, grid.Min);
        double stateOfCharge = grid.Min, planned = 0, celsius = plant.CelsiusIn(1);
        for (int step = 0; step < prices.Length; step++)
        {
            double next = policy.Decide(step % chain.Period, prices[step], stateOfCharge, new(table)).NextStateOfCharge;
            if (next != stateOfCharge)
            {
                BatteryMove move = new(table.CapacityLoss, stateOfCharge, next, grid.Hours);
                planned += law.RatesPerHour(move, celsius).Cycling * grid.Hours;
                health.Age(move, celsius);
                stateOfCharge = next;
            }
        }

        return planned > 0 && health.Doses.Cycling > 0 ? health.Doses.Cycling / planned : 1;
    }
}
