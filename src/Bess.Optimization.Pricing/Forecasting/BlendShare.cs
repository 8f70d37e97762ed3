namespace Bess.Optimization.Pricing;

/// <summary>
/// How far to go from the tame forecast towards the linear one: the share that would have brought past trials closest to the
/// prices. It is small where spikes come unannounced, and large where they keep a timetable.
/// </summary>
internal sealed class BlendShare(int stepsPerDay)
{
    /// <summary>The share before there is evidence, and how many days of evidence that counts for.</summary>
    private const double PriorShare = 0.3, PriorDays = 10;

    /// <summary>
    /// A robust fit leans to the likeliest price, and a plan needs the mean, so spikes always keep this much say.
    /// </summary>
    private const double LeastShare = 0.2;

    /// <summary>Beyond this many usual errors, a step's say grows only in proportion, as in Huber's loss.</summary>
    private const double Outlier = 3;

    private const double ErrorDays = 30;
    private const double MemoryDays = 365;

    private readonly Queue<(double Tame, double Linear)> trial = [];
    private FadingMean usualError;
    private FadingMean products;
    private FadingMean squares;
    private int seen;

    public double Value { get; private set; } = PriorShare;

    /// <summary>Takes the two forecasts of a trial's next step.</summary>
    public void Expect(double tame, double linear) => trial.Enqueue((tame, linear));

    /// <summary>Takes the next price; NaN for a gap.</summary>
    public void Add(double price)
    {
        if (!trial.TryDequeue(out (double Tame, double Linear) expected) || double.IsNaN(price))
        {
            return;
        }

        double error = price - expected.Tame, gap = expected.Linear - expected.Tame;
        usualError.Add(Math.Abs(error), ErrorDays * stepsPerDay);
        double unit = usualError.Value + 1e-9;
        double weight = 1 / unit / Math.Max(Outlier * unit, Math.Max(Math.Abs(error), Math.Abs(gap)));
        products.Add(weight * error * gap, MemoryDays * stepsPerDay);
        squares.Add(weight * gap * gap, MemoryDays * stepsPerDay);
        seen++;
        double best = Math.Clamp(products.Value / (squares.Value + 1e-30), LeastShare, 1);
        Value = double.Lerp(PriorShare, best, seen / (seen + (PriorDays * stepsPerDay)));
    }
}
