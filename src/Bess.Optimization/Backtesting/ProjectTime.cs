namespace Bess.Optimization;

/// <summary>
/// What time is worth to the owner of a measured cell. Some cells hardly age while empty, so their most revenue per wear comes
/// from a trade a year for centuries. A project does not last so long.
/// </summary>
internal static class ProjectTime
{
    /// <summary>How long a new cell would last at the pace of some moves, over the project's years.</summary>
    public static double Outlasting(Plant plant, MoveTally moves)
    {
        Doses perProject = plant.Scenario.Appraisal.Years * moves.DosesPerYear(0);
        return Math.Exp(
            Bisection.LastTrue(
                -20, 20, log => plant.Battery.Law.Losses(Math.Exp(log) * perProject).Sum < plant.Battery.EndOfLife));
    }

    /// <summary>
    /// The capacity that a run's time is worth, over that which it lost; 0 without a cell. A year counts as the discount rate's
    /// share of the whole life, and as no less than its share of the project.
    /// </summary>
    public static double OverWear(Plant plant, MoveTally run) => plant.HasSeparateDoses
        ? Outlasting(plant, run) * Math.Max(1, plant.Scenario.Economics.ForceOfInterest * plant.Scenario.Appraisal.Years)
        : 0;
}
