using System.Collections.Immutable;

namespace Bess.Optimization;

/// <summary>The best life of a battery. Money is in the currency of the prices, and a year has 8,766 hours.</summary>
public sealed class LifetimeSolution
{
    private const double LeastPlausibleEfficiency = 0.5;
    private const double MostPlausibleYears = 100;

    private readonly Plant plant;
    private readonly Lazy<Policy> policy;

    internal LifetimeSolution(Plant plant, PriceChain chain, SolvedSlice[] solved, Valuation valuation, int sweeps)
    {
        this.plant = plant;
        PriceChain = chain;
        var slices = new HealthSlice[valuation.SlicesRun];
        var kept = new PolicySlice[slices.Length];
        double cycleYears = 0, energy = 0, energyCost = 0;
        for (int index = 0; index < slices.Length; index++)
        {
            HealthSlice slice = slices[index] = new(plant, index, solved[index], valuation);
            kept[index] = slice.Policy;
            CalendarLoss += slice.CalendarLoss;
            CyclingLoss += slice.CyclingLoss;
            LifetimeRevenue += slice.Revenue;
            LifetimeYears += slice.Years;
            ValuePerCapacityLoss += slice.ValuePerCapacityLoss / slices.Length;
            cycleYears += slice.CyclesPerDay * slice.Years;
            double moved = slice.CyclesPerDay * slice.Years * (1 - slice.CapacityLoss);
            energy += moved;
            energyCost += moved * slice.WearCostPerMegawattHour;
        }

        CyclesPerDay = cycleYears > 0 ? cycleYears / LifetimeYears : 0;
        WearCostPerMegawattHour = energy > 0 ? energyCost / energy : 0;
        foreach (SolvedSlice slice in solved)
        {
            OptimalityGap = Math.Max(OptimalityGap, slice.Solution.OptimalityGap);
        }

        Slices = Array.AsReadOnly(slices);
        PolicySlices = ImmutableArray.Create(kept);
        NetPresentValue = valuation.NetPresentValue;
        Sweeps = sweeps;
        RetirementCapacityLoss = slices.Length == solved.Length ? plant.Battery.EndOfLife : slices.Length * plant.SliceWidth;
        VectorBits = solved[0].Solution.VectorBits;
        Battery = BatteryFigures.Measure(plant.Scenario, plant.PlugIns);
        Assumptions = [.. plant.Notes, .. AssumptionsAboutDoses()];
        Warnings = [.. plant.Warnings, .. WarningsAboutLife(solved.Length)];
        policy = new(() => new(PolicyData.Of(plant, chain, PolicySlices)));
        if (!double.IsFinite(LifetimeRevenue + LifetimeYears + NetPresentValue + Battery.CycleLife + Battery.CalendarLifeYears))
        {
            throw new InvalidInputException(
                "The life or its revenue is too large for a number. Check the rates of wear and the battery's size.");
        }
    }

    /// <summary>What the battery earns in its life after fees, before fixed costs and discounting.</summary>
    public double LifetimeRevenue { get; }

    /// <summary>The time from new until it is retired.</summary>
    public double LifetimeYears { get; }

    /// <summary>
    /// Revenue less fixed costs, plus salvage value, discounted to the first day. The purchase price is not in it.
    /// </summary>
    public double NetPresentValue { get; }

    /// <summary>The price of wear, θ, averaged over the capacity that is used up.</summary>
    public double ValuePerCapacityLoss { get; }

    /// <summary>
    /// The one wear cost to use for the whole life: that of the slices, weighted by the energy that each moves.
    /// </summary>
    public double WearCostPerMegawattHour { get; }

    /// <summary>Full cycles a day, averaged over the life.</summary>
    public double CyclesPerDay { get; }

    /// <summary>The capacity loss at which it is retired: the end of life, or sooner where running on loses money.</summary>
    public double RetirementCapacityLoss { get; }

    /// <summary>
    /// The part of that loss that is from time: under the paper's law, what idling at the same charge would cost.
    /// </summary>
    public double CalendarLoss { get; }

    /// <summary>The part of that loss that is from cycling.</summary>
    public double CyclingLoss { get; }

    /// <summary>The slices that are lived, from new to old.</summary>
    public IReadOnlyList<HealthSlice> Slices { get; }

    /// <summary>The datasheet of the battery that was modelled.</summary>
    public BatteryFigures Battery { get; }

    /// <summary>Every slice's θ is proven to be within this share of the best on the grid.</summary>
    public double OptimalityGap { get; }

    /// <summary>How many times the solver went through the period, over all slices.</summary>
    public int Sweeps { get; }

    /// <summary>The width of the vectors that it computed with.</summary>
    public int VectorBits { get; }

    /// <summary>What the user should know about this answer.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What this answer assumes that the scenario does not show, in a line each.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>A copy of the scenario that was solved.</summary>
    public Scenario Scenario => plant.Given.Copy();

    /// <summary>How to operate the battery. It is built when first asked for.</summary>
    public Policy Policy => policy.Value;

    /// <summary>The models that stood in for built-in ones.</summary>
    public PlugIns PlugIns => plant.PlugIns;

    /// <summary>The prices as the solver saw them.</summary>
    public PriceChain PriceChain { get; }

    /// <summary>How many charge levels spanned the window.</summary>
    public int StateOfChargePoints => plant.Grid.Levels;

    internal ImmutableArray<PolicySlice> PolicySlices { get; }

    private IEnumerable<string> AssumptionsAboutDoses()
    {
        if (!plant.HasSeparateDoses)
        {
            yield break;
        }

        yield return "The optimality gap covers each slice at its prices of calendar and cycling wear, not the whole life.";
        if (!plant.Battery.Climate.IsSteady)
        {
            yield return "Calendar and cycling wear each run at their mean rate over the twelve temperatures.";
        }
    }

    private List<string> WarningsAboutLife(int sliceCount)
    {
        List<string> warnings = [];
        if (Slices.Count == 0)
        {
            warnings.Add("Running this battery loses money from the first day, so it is retired at once for its salvage value.");
        }
        else if (Slices.Count < sliceCount)
        {
            warnings.Add(
                FormattableString.Invariant($"The battery is retired early, at a capacity loss of {RetirementCapacityLoss:G4}: ")
                + "from there on it earns less than it costs to keep.");
        }
        else if (LifetimeRevenue == 0)
        {
            warnings.Add("No trade pays at these prices, losses and fees, so the battery idles for its whole life.");
        }

        if (plant.HasSeparateDoses && LifetimeYears > MostPlausibleYears)
        {
            warnings.Add(
                FormattableString.Invariant($"A life of {LifetimeYears:N0} years is far beyond the cell's tests: by its fit, ")
                + "waiting costs next to nothing. Set Economics:DiscountRatePerYear, Economics:FixedCostPerYear or "
                + "Battery:MinStateOfCharge.");
        }

        if (Battery.RoundTripEfficiency < LeastPlausibleEfficiency)
        {
            warnings.Add(
                FormattableString.Invariant($"A round trip at full power returns only {100 * Battery.RoundTripEfficiency:F0} % ")
                + "of the energy, so these figures are for a battery that mostly makes heat. Check the resistance, the "
                + "hysteresis and the inverter against its size, or give the size under Datasheet, which scales them.");
        }

        if (OptimalityGap > plant.Scenario.Solver.Tolerance)
        {
            warnings.Add(
                FormattableString.Invariant(
                    $"The price of wear is proven to a share of {OptimalityGap:G2} only, which is above Solver:Tolerance."));
        }

        return warnings;
    }
}
