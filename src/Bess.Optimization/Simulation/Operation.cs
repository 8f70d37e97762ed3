namespace Bess.Optimization;

/// <summary>A battery in use, from empty. The order of events in a step is written here and nowhere else.</summary>
/// <param name="project">The battery and its tariff.</param>
/// <param name="capacityLoss">Its age at the start.</param>
/// <param name="holdHealth">Whether wear is only counted, and the battery stays at that age.</param>
internal sealed class Operation(Project project, double capacityLoss, bool holdHealth = false)
{
    private readonly Battery battery = project.Battery;
    private readonly double hours = project.Grid.Hours;

    public double StateOfCharge { get; private set; } = project.Grid.Min;

    public double CapacityLoss { get; private set; } = capacityLoss;

    /// <summary>One step. Without a price the controller is not asked, and the battery idles.</summary>
    public ScheduleStep Step(DateTimeOffset time, double price, IController controller)
    {
        // 1. The controller sees the price and names a target.
        bool hasPrice = !double.IsNaN(price);
        double target = hasPrice ? controller.TargetStateOfCharge(new(time, price, StateOfCharge, CapacityLoss)) : StateOfCharge;
        if (target is not (>= -1 and <= 2))
        {
            throw InputErrors.Error(
                $"{controller.GetType().Name} asked for the state of charge {target} at {time:yyyy-MM-dd HH:mm}; it must ask for a share from 0 to 1.");
        }

        // 2. The battery moves as far as its limits allow, with the capacity that it had at the start.
        BatteryMove move = battery.Limit(new(CapacityLoss, StateOfCharge, target, hours));
        double kilowatts = battery.GridKilowatts(move);

        // 3. The energy is paid for at the step's price.
        double revenue = hasPrice ? project.Tariff.Revenue(price, kilowatts * hours / 1000) : 0;

        // 4. The battery ages.
        double lost = holdHealth ? battery.LossPerHour(move) * hours : battery.CapacityLost(move);
        StateOfCharge = move.NextStateOfCharge;
        CapacityLoss += holdHealth ? 0 : lost;
        return new(time, price, kilowatts, move.StateOfCharge, revenue, lost);
    }
}
