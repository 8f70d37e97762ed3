namespace Bess.Optimization;

/// <summary>The moves of a run, with like ones together, so that what they would do at another age is quick to tell.</summary>
internal sealed class MoveTally
{
    private readonly Plant plant;
    private readonly double[] states;
    private readonly Dictionary<(double From, double To), (int Count, double PriceSum)> moves = [];
    private double? correction;

    /// <param name="plant">The battery.</param>
    /// <param name="states">The state of charge before each step, and after the last.</param>
    /// <param name="prices">One for each step.</param>
    public MoveTally(Plant plant, double[] states, ReadOnlySpan<double> prices)
    {
        this.plant = plant;
        this.states = states;
        for (int step = 0; step < prices.Length; step++)
        {
            (int count, double sum) = moves.GetValueOrDefault((states[step], states[step + 1]));
            moves[(states[step], states[step + 1])] = (count + 1, sum + prices[step]);
        }
    }

    public double Years => (states.Length - 1) * plant.Grid.Hours / MarketTime.HoursPerYear;

    /// <summary>
    /// The cycling dose that the law counts, over that which a plan expects without knowing the cycles' depths.
    /// </summary>
    public double CyclingCorrection => correction ??= CountCycles();

    /// <summary>The doses that a year of such moves gathers at an age.</summary>
    public Doses DosesPerYear(double capacityLoss)
    {
        Doses planned = 1 / Years * PlannedDoses(capacityLoss);
        return planned with { Cycling = CyclingCorrection * planned.Cycling };
    }

    /// <summary>The doses that a plan expects of the moves at an age.</summary>
    public Doses PlannedDoses(double capacityLoss)
    {
        Doses doses = default;
        foreach (((double from, double to), (int count, _)) in moves)
        {
            doses += count * plant.Grid.Hours * plant.Battery.RatesPerHour(new(capacityLoss, from, to, plant.Grid.Hours));
        }

        return doses;
    }

    /// <summary>What the moves earn at an age, each as far as the limits then allow.</summary>
    public double Revenue(double capacityLoss)
    {
        double revenue = 0, hours = plant.Grid.Hours;
        foreach (((double from, double to), (int count, double priceSum)) in moves)
        {
            double kilowatts = plant.Battery.GridKilowatts(plant.Battery.Limit(new(capacityLoss, from, to, hours)));
            revenue += count * plant.Tariff.Revenue(priceSum / count, kilowatts * hours / 1000);
        }

        return revenue;
    }

    private double CountCycles()
    {
        if (!plant.HasSeparateDoses)
        {
            return 1;
        }

        AgeingLaw law = plant.Battery.Law;
        Health health = law.Start(default, states[0]);
        double planned = 0, celsius = plant.CelsiusIn(1);
        for (int step = 0; step + 1 < states.Length; step++)
        {
            if (states[step] != states[step + 1])
            {
                BatteryMove move = new(0, states[step], states[step + 1], plant.Grid.Hours);
                planned += law.RatesPerHour(move, celsius).Cycling * move.Hours;
                health.Age(move, celsius);
            }
        }

        return planned > 0 && health.Doses.Cycling > 0 ? health.Doses.Cycling / planned : 1;
    }
}
