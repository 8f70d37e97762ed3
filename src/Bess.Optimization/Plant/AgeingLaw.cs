namespace Bess.Optimization;

/// <summary>
/// How a battery ages: it gathers a calendar dose and a cycling dose, and its capacity loss follows from them. Nothing above
/// this folder asks which law it has. It is called from several threads at once.
/// </summary>
internal abstract class AgeingLaw
{
    /// <summary>
    /// Whether the split of the capacity loss matters to what follows. If not, the slopes are 1, and plans' rates are exact.
    /// </summary>
    public virtual bool HasSeparateDoses => false;

    /// <summary>The capacity that each dose has cost.</summary>
    public abstract Doses Losses(Doses doses);

    /// <summary>The doses that have cost some capacity.</summary>
    public abstract Doses DosesOf(Doses losses);

    /// <summary>How the capacity loss grows with each dose. At a dose of 0 that may be infinite.</summary>
    public abstract Doses Slopes(Doses doses);

    /// <summary>
    /// The doses of an hour of a move, as a plan must estimate them: without knowing the cycle that it is part of.
    /// </summary>
    public abstract Doses RatesPerHour(BatteryMove move, double celsius);

    /// <summary>Those rates, weighted and added up.</summary>
    public virtual double WearPerHour(BatteryMove move, double celsius, Doses weights) =>
        weights.Dot(RatesPerHour(move, celsius));

    /// <summary>The cycling dose for each unit by which the state of charge moves, up or down, in cycles of some depth.</summary>
    public abstract double RippleDose(double capacityLoss, double depth, double cRate, double celsius);

    /// <summary>A capacity loss whose rates can stand for those at another, so that nearby ages share their tables.</summary>
    public abstract double RatesLoss(double capacityLoss);

    /// <summary>A battery's health, to be aged step by step.</summary>
    /// <param name="losses">The capacity that each dose has cost so far.</param>
    /// <param name="stateOfCharge">Where its first cycle starts.</param>
    public abstract Health Start(Doses losses, double stateOfCharge);
}

/// <summary>The health of one battery in use, aged exactly by its law.</summary>
internal abstract class Health
{
    public abstract Doses Doses { get; }

    public abstract double CapacityLoss { get; }

    /// <summary>Ages the battery by a move from its present state, and returns the capacity that this cost.</summary>
    public abstract double Age(BatteryMove move, double celsius);

    /// <summary>Adds a cycling dose that no move shows, and returns the capacity that this cost.</summary>
    public abstract double AddCycling(double dose);

    public abstract Health Copy();

    /// <summary>A health that stays at this age, and only tells what each move would cost there.</summary>
    public abstract Health Held();
}
