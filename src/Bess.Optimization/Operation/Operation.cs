namespace Bess.Optimization;

/// <summary>A battery in use. The order of events in a step is written here and nowhere else.</summary>
/// <param name="plant">The battery and its tariff.</param>
/// <param name="health">Its health at the start, which is aged in place.</param>
/// <param name="stateOfCharge">Its state of charge at the start.</param>
/// <param name="holdHealth">Whether wear is only counted, and the battery stays at that age.</param>
internal sealed class Operation(Plant plant, Health health, double stateOfCharge, bool holdHealth = false)
{
    private readonly Battery battery = plant.Battery;
    private readonly Health health = holdHealth ? health.Held() : health;
    private readonly double hours = plant.Grid.Hours;

    /// <summary>An empty battery that has lost some capacity to each dose.</summary>
    public Operation(Plant plant, Doses losses, bool holdHealth = false)
        : this(plant, plant.Battery.Law.Start(losses, plant.Grid.Min), plant.Grid.Min, holdHealth)
    {
    }

    public double StateOfCharge { get; private set; } = stateOfCharge;

    /// <inheritdoc cref="Observation.IsClockOnly"/>
    public bool IsClockOnly { get; init; }

    public Health Health => health;

    public double CapacityLoss => health.CapacityLoss;

    /// <summary>One step of trading energy alone. Without a price the controller is not asked, and the battery idles.</summary>
    public ScheduleStep Step(DateTimeOffset time, double price, IController controller)
    {
        // 1. The controller sees the price and names a target.
        bool hasPrice = !double.IsNaN(price);
        double from = StateOfCharge;
        double target = hasPrice
            ? controller.TargetStateOfCharge(new(time, price, from, CapacityLoss) { IsClockOnly = IsClockOnly })
            : from;
        if (target is not (>= -1 and <= 2))
        {
            throw InputErrors.Error(
                $"{controller.GetType().Name} asked for the state of charge {target} at {time:yyyy-MM-dd HH:mm};",
                $"it must ask for a share from 0 to 1.");
        }

        (double kilowatts, double lost) = Move(target, battery.Climate.At(time));

        // 4. The energy is paid for at the step's price.
        double revenue = hasPrice ? plant.Tariff.Revenue(price, kilowatts * hours / 1000) : 0;
        return new(time, price, kilowatts, from, revenue, lost);
    }

    /// <summary>What happens to the battery in a step, whoever chose the target and however it is paid.</summary>
    public (double GridKilowatts, double CapacityLost) Move(double target, double celsius)
    {
        // 2. The battery moves as far as its limits allow, with the capacity that it had at the start.
        BatteryMove move = battery.Limit(new(CapacityLoss, StateOfCharge, target, hours));
        double kilowatts = battery.GridKilowatts(move);

        // 3. It ages.
        double lost = health.Age(move, celsius);
        StateOfCharge = move.NextStateOfCharge;
        return (kilowatts, lost);
    }

    public Operation Copy() => new(plant, health.Copy(), StateOfCharge) { IsClockOnly = IsClockOnly };
}
