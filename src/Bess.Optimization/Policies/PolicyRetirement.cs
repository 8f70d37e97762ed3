namespace Bess.Optimization;

internal static class PolicyRetirement
{
    /// <summary>
    /// The capacity loss at which a controller's battery stops. A policy may retire it early, and must have the scenario's step.
    /// </summary>
    public static double RetirementUnder(this Plant plant, IController controller) => controller switch
    {
        Policy policy when policy.Step != plant.Grid.Step => throw InputErrors.Error(
            $"The policy decides every {policy.Step.TotalMinutes} minutes,",
            $"but Resolution:StepMinutes is {plant.Grid.Step.TotalMinutes}; make them the same."),
        Policy policy => Math.Min(policy.RetirementCapacityLoss, plant.Battery.EndOfLife),
        _ => plant.Battery.EndOfLife,
    };
}
