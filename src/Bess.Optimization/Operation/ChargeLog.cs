namespace Bess.Optimization;

/// <summary>Samples that are checked, as the steps between them.</summary>
internal sealed class ChargeLog
{
    /// <summary>No storage cell moves this fast, so it is the rounding of a frequent log, or a jump in its estimate.</summary>
    private const double SuspectCRate = 6;

    /// <summary>Beyond this, laws that are exponential in the current overflow.</summary>
    private const double MaxCRate = 1000;

    private readonly IReadOnlyList<ChargeSample> samples;
    private readonly Climate climate;

    public ChargeLog(IEnumerable<ChargeSample> given, Climate climate)
    {
        this.climate = climate;
        samples = given as IReadOnlyList<ChargeSample> ?? [.. given.Take(Ceilings.Intervals + 1)];
        if (samples.Count is < 2 or > Ceilings.Intervals)
        {
            throw InputErrors.Error(
                $"There are {(samples.Count < 2 ? "too few" : "too many")} states of charge;",
                $"give from 2 to {Ceilings.Intervals:N0}.");
        }

        for (int index = 0; index < samples.Count; index++)
        {
            Check(index);
        }
    }

    public int Steps => samples.Count - 1;

    public double Hours => (samples[^1].Time - samples[0].Time).TotalHours;

    /// <summary>A step, at the temperature of its start.</summary>
    public (BatteryMove Move, double Celsius) this[int step]
    {
        get
        {
            (ChargeSample from, ChargeSample to) = (samples[step], samples[step + 1]);
            BatteryMove move = new(0, from.StateOfCharge, to.StateOfCharge, (to.Time - from.Time).TotalHours);
            return (move, from.Celsius ?? climate.At(from.Time));
        }
    }

    public DateTimeOffset TimeOf(int step) => samples[step].Time;

    /// <summary>The move from the last state of charge back to the first, at the log's mean current, if they differ.</summary>
    public BatteryMove? Return()
    {
        (double moved, double hours) = (0, 0);
        for (int step = 0; step < Steps; step++)
        {
            BatteryMove move = this[step].Move;
            moved += Math.Abs(move.NextStateOfCharge - move.StateOfCharge);
            hours += move.CRate == 0 ? 0 : move.Hours;
        }

        (double last, double first) = (samples[^1].StateOfCharge, samples[0].StateOfCharge);
        return last == first ? null : new(0, last, first, Math.Abs(first - last) * hours / moved);
    }

    public void Warn(AgeingLaw law, List<string> warnings)
    {
        (double coldest, double hottest) = (double.PositiveInfinity, double.NegativeInfinity);
        (int longest, int suspects, int measured) = (0, 0, 0);
        double fastestCharge = 0, longestHours = 0;
        for (int step = 0; step < Steps; step++)
        {
            (BatteryMove move, double celsius) = this[step];
            (coldest, hottest) = (Math.Min(coldest, celsius), Math.Max(hottest, celsius));
            (longest, longestHours) = move.Hours > longestHours ? (step, move.Hours) : (longest, longestHours);
            fastestCharge = Math.Max(fastestCharge, move.CRate);
            suspects += Math.Abs(move.CRate) > SuspectCRate ? 1 : 0;
            measured += samples[step].Celsius is null ? 0 : 1;
        }

        PlantWarnings.OfUse(law, coldest, hottest, fastestCharge, warnings);
        if (suspects > 0)
        {
            warnings.Add(InputErrors.Text(
                $"{suspects:N0} of the {Steps:N0} steps move faster than {SuspectCRate} C, which may overstate the wear. If the",
                $"log rounds its state of charge, keep only a sample every few minutes; if it jumps, leave those rows out."));
        }

        if (longestHours > 6 && longestHours > 10 * (Hours - longestHours) / (Steps - 1))
        {
            warnings.Add(InputErrors.Text(
                $"There is no sample for {longestHours:N0} hours from {TimeOf(longest):yyyy-MM-dd HH:mm}.",
                $"Such a gap counts as one slow move, so any cycles in it are missed."));
        }

        if (measured > 0 && !law.HasSeparateDoses)
        {
            warnings.Add("The log's temperatures are not used, since only a cell's wear depends on them. Set Cell:Model.");
        }
        else if (measured > 0 && measured < Steps)
        {
            warnings.Add(InputErrors.Text(
                $"{Steps - measured:N0} of the {Steps:N0} steps have no temperature,",
                $"and take that of Cell:Celsius (25 by default)."));
        }
    }

    private void Check(int index)
    {
        (DateTimeOffset time, double stateOfCharge, double? celsius) = samples[index];
        if (stateOfCharge is not (>= -1e-9 and <= 1 + 1e-9))
        {
            throw InputErrors.Error(
                $"The state of charge at {time:yyyy-MM-dd HH:mm:ss} is {stateOfCharge}; it must be a share from 0 to 1.");
        }

        if (celsius is { } measured && !Temperature.IsPlausible(measured))
        {
            throw InputErrors.Error(
                $"The temperature at {time:yyyy-MM-dd HH:mm:ss} is {measured}; it must be {Temperature.Rule(measured)}.");
        }

        if (index > 0 && time <= TimeOf(index - 1))
        {
            throw InputErrors.Error(
                $"The sample at {time:yyyy-MM-dd HH:mm:sszzz} is no later than the one before it. Give them in order of time.");
        }

        if (index > 0 && Math.Abs(this[index - 1].Move.CRate) is > MaxCRate and var cRate)
        {
            throw InputErrors.Error(
                $"The state of charge jumps to {stateOfCharge} at {time:yyyy-MM-dd HH:mm:ss}, which would take {cRate:N0} C.",
                $"Leave that sample out, or keep only one every few minutes.");
        }
    }
}
