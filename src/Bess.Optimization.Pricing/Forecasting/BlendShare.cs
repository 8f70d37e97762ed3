namespace Bess.Optimization.Pricing;

/// <summary>
/// How far to go from one forecast towards another: the share that would have brought past trials closest to the prices.
/// </summary>
/// <param name="stepsPerDay">How many prices a day has.</param>
/// <param name="leastShare">What the evidence cannot take away.</param>
internal sealed class BlendShare(int stepsPerDay, double leastShare)
{
    /// <summary>The share before there is evidence, and how many days of evidence that counts for.</summary>
    private const double PriorShare = 0.3, PriorDays = 10;

    /// <summary>Beyond this many usual errors, a step's say grows only in proportion, as in Huber's loss.</summary>
    private const double Outlier = 3;

    private const double ErrorDays = 30;
    private const double MemoryDays = 365;

    private readonly Queue<(double First, double Second)> trial = [];
    private FadingMean usualError;
    private FadingMean products;
    private FadingMean squares;
    private int seen;

    public double Value { get; private set; } = PriorShare;

    /// <summary>Takes the two forecasts of a trial's next step.</summary>
    public void Expect(double first, double second) => trial.Enqueue((first, second));

    /// <summary>Takes the next price; NaN for a gap.</summary>
    public void Add(double price)
    {
        if (!trial.TryDequeue(out (double First, double Second) expected) || double.IsNaN(price))
        {
            return;
        }

        double error = price - expected.First, gap = expected.Second - expected.First;
        usualError.Add(Math.Abs(error), ErrorDays * stepsPerDay);
        double unit = usualError.Value + 1e-9;
        double weight = 1 / unit / Math.Max(Outlier * unit, Math.Max(Math.Abs(error), Math.Abs(gap)));
        products.Add(weight * error * gap, MemoryDays * stepsPerDay);
        squares.Add(weight * gap * gap, MemoryDays * stepsPerDay);
        seen++;
        double best = Math.Clamp(products.Value / (squares.Value + 1e-30), leastShare, 1);
        Value = double.Lerp(PriorShare, best, seen / (seen + (PriorDays * stepsPerDay)));
    }
}
