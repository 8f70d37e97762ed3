using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The law of an <see cref="IAgeingModel"/>, whose one state is the capacity loss. Its doses are the two parts of that loss:
/// what idling would have cost, and the rest.
/// </summary>
internal sealed class RateLaw(IAgeingModel model, double endOfLife) : AgeingLaw
{
    /// <summary>The rate may be infinite in a new battery, so that is asked about as this one.</summary>
    private const double AlmostNew = 1e-14;

    /// <summary>Ages within this share of each other share their rates.</summary>
    private const double AgeSpacing = 0.04;

    public override Doses Losses(Doses doses) => doses;

    public override Doses DosesOf(Doses losses) => losses;

    public override Doses Slopes(Doses doses) => Doses.One;

    public override Doses RatesPerHour(BatteryMove move, double celsius)
    {
        double idle = Rate(move with { NextStateOfCharge = move.StateOfCharge });
        return new(idle, move.NextStateOfCharge == move.StateOfCharge ? 0 : Rate(move) - idle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double WearPerHour(BatteryMove move, double celsius, Doses weights) =>
        weights.Calendar == weights.Cycling ? weights.Cycling * Rate(move) : base.WearPerHour(move, celsius, weights);

    public override double RippleDose(double capacityLoss, double depth, double cRate, double celsius)
    {
        BatteryMove up = new(Math.Max(capacityLoss, AlmostNew), 0.5 - (depth / 2), 0.5 + (depth / 2), depth / cRate);
        BatteryMove down = up with { StateOfCharge = up.NextStateOfCharge, NextStateOfCharge = up.StateOfCharge };
        return Math.Max(0, RatesPerHour(up, celsius).Cycling + RatesPerHour(down, celsius).Cycling) / 2 / cRate;
    }

    public override double RatesLoss(double capacityLoss) =>
        Math.Min(endOfLife, Math.Exp(AgeSpacing * Math.Round(Math.Log(Math.Max(capacityLoss, AlmostNew)) / AgeSpacing)));

    public override Health Start(Doses losses, double stateOfCharge) => new RateHealth(this, losses.Sum, losses.Calendar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rate(BatteryMove move)
    {
        double rate = model.CapacityLossPerHour(move);
        return rate is > 0 and < double.PositiveInfinity
            ? rate
            : throw Battery.Fault(
                model,
                "a rate of wear",
                rate,
                move,
                "a finite rate above 0, also when idle: without wear there is no end of life");
    }

    /// <summary>
    /// The capacity lost in a move, and its calendar part. Where the rate changes within the step it is integrated.
    /// </summary>
    private (double Lost, double Calendar) Integrate(BatteryMove move)
    {
        double loss = Math.Max(move.CapacityLoss, AlmostNew), calendar = 0;
        double rate = Rate(move with { CapacityLoss = loss });
        if (rate * move.Hours <= 1e-3 * loss)
        {
            return (rate * move.Hours, IdleRate(loss) * move.Hours);
        }

        for (double hoursLeft = move.Hours; hoursLeft > 0 && loss < endOfLife;)
        {
            double hours = Math.Min(hoursLeft, 0.02 * loss / rate), middle = loss + (rate * hours / 2);
            rate = Rate(move with { CapacityLoss = middle });
            calendar += IdleRate(middle) * hours;
            (loss, hoursLeft) = (loss + (rate * hours), hoursLeft - hours);
        }

        return (loss - move.CapacityLoss, calendar);

        double IdleRate(double at) => move.NextStateOfCharge == move.StateOfCharge
            ? rate
            : Math.Min(rate, Rate(move with { CapacityLoss = at, NextStateOfCharge = move.StateOfCharge }));
    }

    private sealed class RateHealth(RateLaw law, double loss, double calendar) : Health
    {
        public override Doses Doses => new(calendar, Math.Max(0, loss - calendar));

        public override double CapacityLoss => loss;

        public override double Age(BatteryMove move, double celsius)
        {
            (double lost, double ofCalendar) = law.Integrate(move with { CapacityLoss = loss });
            loss += lost;
            calendar += ofCalendar;
            return lost;
        }

        public override double AddCycling(double dose)
        {
            loss += dose;
            return dose;
        }

        public override Health Copy() => new RateHealth(law, loss, calendar);

        public override Health Held() => new HeldRate(law, loss, Doses);
    }

    private sealed class HeldRate(RateLaw law, double loss, Doses doses) : Health
    {
        public override Doses Doses => doses;

        public override double CapacityLoss => loss;

        public override double Age(BatteryMove move, double celsius) => law.Rate(move with { CapacityLoss = loss }) * move.Hours;

        public override double AddCycling(double dose) => dose;

        public override Health Copy() => this;

        public override Health Held() => this;
    }
}
