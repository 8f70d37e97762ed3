using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// How to operate a battery at any time, price, state of charge and age. It needs none of the models that made it, and can be
/// used from several threads at once.
/// </summary>
public sealed partial class Policy : IController
{
    private readonly RebuiltSlices rebuilt;
    private readonly Lazy<Scenario?> settings;

    internal Policy(PolicyData data)
    {
        Data = data;
        rebuilt = new(data, () => SolverOptions);
        settings = new(() => Scenario);
    }

    /// <summary>How long each decision holds.</summary>
    public TimeSpan Step => Data.Grid.Step;

    /// <summary>The zone whose clock the prices follow; if <see langword="null"/>, each time is read by its own offset.</summary>
    public TimeZoneInfo? Zone => Data.Zone;

    /// <summary>The capacity loss at which the battery is retired, beyond which there is no decision.</summary>
    public double RetirementCapacityLoss => Data.Retirement;

    /// <summary>
    /// A copy of the scenario that was solved; <see langword="null"/> if a model was a plug-in, which no scenario describes.
    /// </summary>
    public Scenario? Scenario
    {
        get
        {
            InputErrors errors = new();
            return Data.ScenarioJson is { } json
                ? ScenarioBinder.Bind(new(), errors, ScenarioJson.Read(json, "The policy's scenario", errors))
                : null;
        }
    }

    internal PolicyData Data { get; }

    internal string? Currency => settings.Value?.Prices.Currency;

    internal SolverOptions SolverOptions => Data.Solver ?? settings.Value?.Solver ?? new();

    /// <summary>Reads a policy file.</summary>
    /// <param name="path">A file from <see cref="Save(string)"/>, of this release or any earlier one.</param>
    /// <returns>A policy that decides as the saved one did.</returns>
    /// <exception cref="InvalidInputException">The file is missing, cut, altered, no policy, or from a later release.</exception>
    public static Policy Load(string path)
    {
        using FileStream stream = InputFile.Open(path, "policy");
        return new(PolicyFile.Read(stream, path));
    }

    /// <summary>Reads a policy from the rest of a stream, which stays open.</summary>
    /// <param name="stream">What <see cref="Save(Stream)"/> wrote.</param>
    /// <returns>A policy that decides as the saved one did.</returns>
    /// <exception cref="InvalidInputException">The data is cut, altered, no policy, or from a later release.</exception>
    public static Policy Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(PolicyFile.Read(stream, "The stream"));
    }

    /// <summary>Writes the policy to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.Write(path, Save);

    /// <summary>Writes the policy to a stream, which stays open.</summary>
    /// <param name="stream">Where to write.</param>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PolicyFile.Write(Data, stream);
    }

    /// <summary>What to do for the next step. After the first call for a slice of health, it allocates nothing.</summary>
    /// <param name="time">Any instant in the step.</param>
    /// <param name="pricePerMegawattHour">The step's price.</param>
    /// <param name="stateOfCharge">From 0 to 1, as a share of the present capacity.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost.</param>
    /// <returns>The power to hold for a whole <see cref="Step"/>, and the state of charge after it.</returns>
    /// <exception cref="InvalidInputException">A value is out of range, or the battery is past its retirement.</exception>
    public Decision Decide(DateTimeOffset time, double pricePerMegawattHour, double stateOfCharge, double capacityLoss) =>
        DecideAt(PhaseOf(time), pricePerMegawattHour, stateOfCharge, capacityLoss);

    /// <summary>The power to offer at every price, as an exchange wants it.</summary>
    /// <param name="time">Any instant in the step.</param>
    /// <param name="stateOfCharge">From 0 to 1, as a share of the present capacity.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost.</param>
    /// <returns>A curve whose power never rises with the price.</returns>
    /// <exception cref="InvalidInputException">A value is out of range, or the battery is past its retirement.</exception>
    public BidCurve Bids(DateTimeOffset time, double stateOfCharge, double capacityLoss)
    {
        int phase = PhaseOf(time);
        return new(Data.Chain.Prices(phase), stateOfCharge, price => DecideAt(phase, price, stateOfCharge, capacityLoss))
        {
            Warnings = Data.Grid.WarningIfOutside(stateOfCharge) is { } warning ? [warning] : [],
        };
    }

    /// <summary>The price of wear, θ, at an age: that of its slice.</summary>
    /// <param name="capacityLoss">The share of the new capacity that is lost.</param>
    /// <returns>Money per unit of capacity loss.</returns>
    /// <exception cref="InvalidInputException">The battery is past its retirement.</exception>
    public double ValuePerCapacityLoss(double capacityLoss)
    {
        CheckState(0, 0, capacityLoss);
        return Data.Slices[Data.SliceAt(capacityLoss)].Ratio;
    }

    /// <summary>Where <see cref="Decide"/> goes. A simulation's time is a bare clock, and is read as the zone's.</summary>
    /// <inheritdoc/>
    double IController.TargetStateOfCharge(Observation observation)
    {
        (DateTimeOffset time, double price, double stateOfCharge, double capacityLoss) = observation;
        int phase = observation.IsClockOnly ? MarketTime.Phase(time.DateTime, Step, Data.Chain.Period) : PhaseOf(time);
        return DecideAt(phase, price, stateOfCharge, capacityLoss).NextStateOfCharge;
    }

    /// <summary>The parts of a capacity loss that the solve expects to be from each dose.</summary>
    internal Doses ExpectedLosses(double capacityLoss) => Data.ExpectedLosses(capacityLoss);

    /// <summary>What the policy charges for a unit of each dose, as <see cref="AgeingLaw.RatesPerHour"/> plans it.</summary>
    internal Doses DosePrices(double capacityLoss) =>
        ValuePerCapacityLoss(capacityLoss) * Data.Slices[Data.SliceAt(capacityLoss)].Weights;

    internal int PhaseOf(DateTimeOffset time)
    {
        long ticks = Zone is null ? time.Ticks : time.UtcTicks + Zone.GetUtcOffset(time).Ticks;
        return MarketTime.Phase(new DateTime(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks)), Step, Data.Chain.Period);
    }

    internal CostToGo CostToGoAt(double capacityLoss) => rebuilt.At(Data.SliceAt(capacityLoss));

    internal void CheckState(double price, double stateOfCharge, double capacityLoss)
    {
        bool isAlive = capacityLoss >= 0 && capacityLoss <= Data.Retirement && !Data.Slices.IsEmpty;
        if (!(isAlive && Math.Abs(price) <= Ceilings.Price && stateOfCharge is >= 0 and <= 1))
        {
            Refuse(price, stateOfCharge, capacityLoss);
        }
    }

    private void Refuse(double price, double stateOfCharge, double capacityLoss)
    {
        InputErrors errors = new();
        errors.Require(
            "The price",
            price,
            Math.Abs(price) <= Ceilings.Price,
            "a finite number per MWh, within ±1E+12; without a price, stay idle");
        errors.Share("The state of charge", stateOfCharge);
        errors.Share("The capacity loss", capacityLoss);
        if (capacityLoss <= 1 && (capacityLoss > Data.Retirement || Data.Slices.IsEmpty))
        {
            errors.Add(
                $"The capacity loss is {capacityLoss}, past this policy's end of life at {Data.Retirement:G6}.",
                $"Retire the battery, or solve again with a higher Degradation:EndOfLifeCapacityLoss or lower costs.");
        }

        errors.ThrowIfAny();
    }

    private Decision DecideAt(int phase, double price, double stateOfCharge, double capacityLoss)
    {
        CheckState(price, stateOfCharge, capacityLoss);
        return rebuilt.Decide(phase, price, stateOfCharge, capacityLoss);
    }
}
