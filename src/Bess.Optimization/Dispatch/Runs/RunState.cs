namespace Bess.Optimization;

/// <summary>All that a run carries from one stretch to the next.</summary>
internal sealed class RunState(Operation operation, PeakKeeper? peaks, CycleAllowance cycles, int levelsOutside)
{
    /// <summary>The capacity lost in a step of the last long stretch.</summary>
    private double? lossPerStep;

    public Operation Operation => operation;

    public PeakKeeper? Peaks => peaks;

    public CycleAllowance Cycles => cycles;

    /// <summary>How far outside the window the run began, and so how far its tables reach.</summary>
    public int LevelsOutside => levelsOutside;

    /// <summary>The next step to live.</summary>
    public int Now { get; private set; }

    public RunState Copy() =>
        new(operation.Copy(), peaks?.Copy(), cycles.Copy(), levelsOutside) { Now = Now, lossPerStep = lossPerStep };

    public void Record(Stretch stretch)
    {
        Now = stretch.End;
        lossPerStep = lossPerStep is null || stretch.Count > 100
            ? (stretch.LossAfter - stretch.LossBefore) / stretch.Count
            : lossPerStep;
        peaks?.Record(stretch);
    }

    /// <summary>The capacity that will be lost up to a step: as lately or, at first, twice what idling would cost.</summary>
    public double ExpectedLoss(int end, Timeline timeline)
    {
        BatteryMove idle = new(
            operation.CapacityLoss, operation.StateOfCharge, operation.StateOfCharge, (end - Now) * timeline.Hours);
        return lossPerStep * (end - Now) ?? 2 * operation.Health.Copy().Age(idle, timeline.CelsiusAt(Now).Celsius);
    }
}

/// <summary>What is left of a cap on cycles in the present project year. A part of a year has its share.</summary>
internal sealed class CycleAllowance(Timeline timeline, double? perYear)
{
    private int yearEnd;

    public double Left { get; set; } = double.PositiveInfinity;

    /// <summary>The cap of a year, from 0.</summary>
    public double Of(int year) =>
        perYear * Math.Min(1, timeline.YearsAt(timeline.Steps) - year) ?? double.PositiveInfinity;

    /// <summary>Renews it if a step starts a year.</summary>
    public void Reach(int step)
    {
        if (step >= yearEnd)
        {
            yearEnd = timeline.StartOfYear(timeline.YearOf(step) + 1);
            Left = Of(timeline.YearOf(step)) * (1 - 1e-9);
        }
    }

    public CycleAllowance Copy() => (CycleAllowance)MemberwiseClone();
}
