namespace Bess.Optimization;

/// <summary>A plan's required states of charge, on its steps.</summary>
internal sealed class Requirements
{
    private const double Rounding = 1e-7;

    private readonly PriceSeries prices;

    /// <summary>By the number of steps before it.</summary>
    private readonly SortedDictionary<int, double> least = [];

    public Requirements(IReadOnlyList<ChargeRequirement> required, PriceSeries prices)
    {
        this.prices = prices;
        foreach ((DateTimeOffset time, double stateOfCharge) in required)
        {
            double steps = (time - prices.Start) / prices.Step;
            if (steps < 0 || steps > prices.Prices.Length)
            {
                throw InputErrors.Error(
                    $"A state of charge is required at {time:yyyy-MM-dd HH:mm zzz}, but the plan runs from",
                    $"{prices.TimeAt(0):yyyy-MM-dd HH:mm zzz} to {prices.TimeAt(prices.Prices.Length):yyyy-MM-dd HH:mm zzz}.",
                    $"Choose a time within it, or give more prices.");
            }

            foreach (int boundary in (int[])[(int)steps, (int)Math.Ceiling(steps)])
            {
                least[boundary] = Math.Max(least.GetValueOrDefault(boundary), stateOfCharge);
            }
        }
    }

    /// <summary>The least state of charge after some steps.</summary>
    public (int Step, double StateOfCharge)[] AfterSteps =>
        [.. least.Where(pair => pair.Key > 0).Select(pair => (pair.Key - 1, pair.Value))];

    public bool HoldAtEnd => least.ContainsKey(prices.Prices.Length);

    /// <summary>Refuses a schedule that misses one. A plan comes as near as it can, so no other gets further.</summary>
    public void Check(IReadOnlyList<ScheduleStep> steps, double finalStateOfCharge)
    {
        foreach ((int boundary, double wanted) in least)
        {
            double reached = boundary < steps.Count ? steps[boundary].StateOfCharge : finalStateOfCharge;
            if (reached < wanted - Rounding)
            {
                double most = Math.Floor((reached + Rounding) * 1e4) / 1e4;
                throw InputErrors.Error(
                    $"A state of charge of {wanted} is required at {prices.TimeAt(boundary):yyyy-MM-dd HH:mm zzz},",
                    $"but at most {most} can be reached by then. Require less, or later.");
            }
        }
    }
}
