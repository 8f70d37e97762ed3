namespace Bess.Optimization;

/// <summary>What happened in some steps that were planned together.</summary>
internal sealed class Stretch(int first, int capacity, bool isOnSite)
{
    public int First => first;

    /// <summary>How many steps were lived: fewer than planned if the battery wore out.</summary>
    public int Count { get; set; }

    public int End => First + Count;

    /// <summary>By step, like the other arrays.</summary>
    public double[] Kilowatts { get; private set; } = new double[capacity];

    /// <summary>At each step's start, and after the last.</summary>
    public double[] StatesOfCharge { get; private set; } = new double[capacity + 1];

    public double[] CapacityLost { get; private set; } = new double[capacity];

    /// <summary>After fees, before any saving on a demand charge.</summary>
    public double[] Revenues { get; private set; } = new double[capacity];

    /// <summary>Empty without a site.</summary>
    public double[] MeterKilowatts { get; private set; } = isOnSite ? new double[capacity] : [];

    /// <summary>The reserves that were sold, if any could be.</summary>
    public ReserveSales? Sales { get; set; }

    /// <summary>The prices of wear that it was planned with.</summary>
    public WearPrices Prices { get; init; }

    /// <summary>The age and temperature at which the plan took the rates of wear.</summary>
    public (double Loss, double Celsius) RatesAt { get; init; }

    public Doses DosesBefore { get; init; }

    public Doses DosesAfter { get; set; }

    /// <summary>Those that were gathered in it.</summary>
    public Doses Doses => DosesAfter - DosesBefore;

    public double LossBefore { get; init; }

    public double LossAfter { get; set; }

    public double Revenue { get; set; }

    /// <summary>The revenue, discounted to the timeline's start from the middle of each step.</summary>
    public double PresentValue { get; set; }

    /// <summary>The sum of the steps' discount factors.</summary>
    public double Discounts { get; set; }

    /// <summary>Nameplate energies taken out of store.</summary>
    public double Cycles { get; set; }

    public double DeliveredMegawattHours { get; set; }

    /// <summary>The first step in which a cap on cycles held the battery back.</summary>
    public int? CappedAt { get; set; }

    /// <summary>The highest import with the battery, and without it.</summary>
    public (double With, double Without) Peaks { get; set; }

    /// <summary>The first step in which the import went over the connection's limit.</summary>
    public int? BreachedAt { get; set; }

    /// <summary>The revenue that each step would lose to a unit more of capacity loss, where that was measured.</summary>
    public double? FadePerStep { get; set; }

    /// <summary>Lets go of the steps, and keeps the sums.</summary>
    public void ForgetSteps() =>
        (Kilowatts, StatesOfCharge, CapacityLost, Revenues, MeterKilowatts, Sales) = ([], [], [], [], [], null);
}
