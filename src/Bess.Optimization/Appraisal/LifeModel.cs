namespace Bess.Optimization;

/// <summary>
/// Estimates how a life would go at other prices of wear, in microseconds, from two rough lives. A stretch's doses fall
/// exponentially with the price, as the spreads that still pay do. Its revenue follows from them, because the last cycle that is
/// given up earned just its price. Seasons and good years are kept, and with them the gain from ending a life just after one.
/// </summary>
internal sealed class LifeModel
{
    /// <summary>The response to the price is a mean over this many stretches either side.</summary>
    private const int Reach = 12;

    private readonly Lives lives;

    /// <summary>The doses whose price is taken as the level of a stretch's prices: those of the whole guide.</summary>
    private readonly Doses mix;

    /// <summary>
    /// By stretch of the project, what the guide did in it; beyond the guide's end, a round of the prices before.
    /// </summary>
    private readonly Sample[] samples;

    /// <param name="lives">The project.</param>
    /// <param name="guide">A rough life of at least one stretch, not far from the best.</param>
    /// <param name="other">One that was lived at higher or lower prices.</param>
    public LifeModel(Lives lives, Life guide, Life other)
    {
        this.lives = lives;
        Guide = guide;
        Rest = new(lives, guide);
        Steady = new(lives.Plant.Battery.Law, Rest.Feedback);
        mix = Steady.Of(guide.Stretches[^1].DosesAfter);
        Doses[] responses = Responses(guide, other);
        samples = new Sample[lives.Ends.Length];

        // The guide's last stretch may be cut short, and a whole one stands for it.
        int whole = guide.IsWornOut ? Math.Max(1, guide.Stretches.Length - 1) : guide.Stretches.Length;
        for (int index = 0, first = 0; index < samples.Length; first = lives.Ends[index++])
        {
            int steps = lives.Ends[index] - first, step = first + (steps / 2);
            while (step >= guide.Stretches[whole - 1].End)
            {
                step -= guide.RoundSteps;
            }

            int like = guide.Ledger.StretchOf(Math.Max(0, step));
            Stretch stretch = guide.Stretches[like];
            double share = (double)steps / stretch.Count;
            samples[index] = new(
                share * Steady.Of(stretch),
                share * guide.Ledger.Revenue(like),
                Level(stretch),
                responses[like],
                lives.Timeline.YearsAt(steps),
                1 / lives.Growths[index]);
        }
    }

    public Life Guide { get; }

    /// <summary>The prices of wear that the guide gives.</summary>
    public RestOfLife Rest { get; private set; }

    /// <summary>The unit of all doses here.</summary>
    public SteadyDoses Steady { get; }

    /// <summary>Makes the prices those of a life that ends with the doses that a ν leads to.</summary>
    public void AimAt(double endValue) => Rest = new(lives, Guide, Steady.Real(Outcome(endValue).Doses));

    /// <summary>The doses of a stretch at those prices, with a ν.</summary>
    public Doses DosesOf(int index, double endValue) => samples[index].At(Prices(index, endValue).Dot(mix));

    /// <summary>
    /// The net present value at those prices, the stretches lived for it, the last one in part, and their doses.
    /// </summary>
    public (double Value, double Stretches, Doses Doses) Outcome(double endValue)
    {
        (double endOfLife, EconomicsOptions economics) = (lives.Plant.Battery.EndOfLife, lives.Plant.Scenario.Economics);
        (double Value, double Stretches, Doses Doses) best = (double.NegativeInfinity, 0, default);
        (Doses total, double loss, double value) = (default, 0, 0);
        for (int index = 0; index < samples.Length && loss < endOfLife; index++)
        {
            Sample sample = samples[index];
            Doses prices = Prices(index, endValue), doses = sample.At(prices.Dot(mix));
            double after = Steady.Loss(total + doses), part = after > endOfLife ? (endOfLife - loss) / (after - loss) : 1;
            total += part * doses;
            loss = after;

            // The guide's later revenue has its own fade in it, so that of further doses is taken off here.
            double revenue = sample.Revenue + sample.Gain(prices, mix) - Prices(index, 0).Dot(doses - sample.Doses);
            value += part * sample.Discount * (revenue - (economics.FixedCostPerYear * sample.Years));
            double retired = value + (sample.Discount * economics.SalvageValue);
            best = retired > best.Value ? (retired, index + part, total) : best;
        }

        return best;
    }

    private Doses Prices(int index, double endValue)
    {
        WearPrices prices = Rest.Prices(index, endValue);
        return Steady.Price(prices.PerDose, prices.RatesLoss ?? 0);
    }

    private double Level(Stretch stretch) => Steady.Price(stretch.Prices.PerDose, stretch.RatesAt.Loss).Dot(mix);

    /// <summary>By stretch of the guide: how the logarithm of each dose falls with the level of prices.</summary>
    private Doses[] Responses(Life guide, Life other)
    {
        int common = Math.Min(guide.Stretches.Length, other.Stretches.Length) - 1;
        var responses = new Doses[guide.Stretches.Length];
        for (int index = 0; index < responses.Length; index++)
        {
            int end = Math.Min(common, index + Reach), first = Math.Max(0, end - (2 * Reach));
            (Doses own, Doses others, double rise) = (default, default, 0);
            for (int near = first; near < end; near++)
            {
                (Stretch a, Stretch b) = (guide.Stretches[near], other.Stretches[near]);
                (own, others) = (own + Steady.Of(a), others + Steady.Of(b));
                rise += (Level(b) - Level(a)) / (end - first);
            }

            responses[index] = new(Fall(own.Calendar, others.Calendar, rise), Fall(own.Cycling, others.Cycling, rise));
        }

        return responses;

        static double Fall(double own, double others, double rise) =>
            Math.Log(own / Math.Max(others, own / 100)) / rise is > 0 and < double.PositiveInfinity and var fall ? fall : 0;
    }

    private sealed record Sample(Doses Doses, double Revenue, double Level, Doses Response, double Years, double Discount)
    {
        /// <summary>However cheap wear gets, a battery can only do so much more: e to this power.</summary>
        private const double MostGrowth = 1.5;

        public Doses At(double level) =>
            new(Doses.Calendar * Factor(Response.Calendar, level), Doses.Cycling * Factor(Response.Cycling, level));

        /// <summary>
        /// The change of revenue on the way to other prices: the integral of price over dose, by Simpson's rule.
        /// </summary>
        public double Gain(Doses prices, Doses mix)
        {
            double level = prices.Dot(mix);
            Doses end = At(level), mean = 1.0 / 6 * (Doses + (4 * At((Level + level) / 2)) + end);
            return level > 0 ? prices.Dot((level * end) - (Level * Doses) - ((level - Level) * mean)) / level : 0;
        }

        private double Factor(double response, double level) => Math.Exp(Math.Min(MostGrowth, response * (Level - level)));
    }
}
