using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Bess.Optimization.Pricing;

/// <summary>The paper's price model: a periodic mean plus an AR(1) deviation with Laplace innovations.</summary>
internal sealed class AutoregressiveModel(PriceOptions options) : IPriceModel
{
    private const double DefaultHalfWidth = 50;

    private readonly MeanProfile profile = new(options);
    private readonly int sampleMinutes = options.SampleMinutes;
    private readonly double persistence = options.Persistence;
    private readonly double laplaceScale = options.LaplaceScale;
    private readonly int points = options.Points ?? PriceOptions.DefaultPoints;
    private readonly double halfWidth = options.HalfWidth ?? DefaultHalfWidth;
    private readonly bool matchVariance = options.Discretization == PriceDiscretization.MatchedVariance;

    public PriceChain CreateChain(TimeSpan timeStep)
    {
        (double[] means, AutoregressiveStep step) = AtStep(timeStep);
        if (points == 1 || step.Variance == 0)
        {
            return new PriceChain(1, means, [1]);
        }

        GammaDifference noise = new(step.Shape);
        (CellGrid grid, double scale) = matchVariance
            ? MatchVariance(step, noise)
            : (new CellGrid(points, halfWidth, step.Persistence, noise), step.Scale);
        double[] prices = new double[means.Length * grid.Points];
        for (int phase = 0, i = 0; phase < means.Length; phase++)
        {
            for (int cell = 0; cell < grid.Points; cell++)
            {
                prices[i++] = means[phase] + grid.Centre(cell);
            }
        }

        return new PriceChain(grid.Points, prices, grid.Transitions(scale));
    }

    public IEnumerable<double> SamplePrices(TimeSpan timeStep, Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        (double[] means, AutoregressiveStep step) = AtStep(timeStep);
        return Sample(means, step, random);
    }

    private static IEnumerable<double> Sample(double[] means, AutoregressiveStep step, Random random)
    {
        // A difference of Gamma variables is a normal one whose variance is twice a Gamma variable. That is cheaper to
        // draw, the more so as normals come in pairs.
        double[] normals = new double[64];
        double deviation = step.Spread * Normal.Sample(random, 0, 1);
        for (int phase = 0; ;)
        {
            Normal.Samples(random, normals, 0, 1);
            foreach (double normal in normals)
            {
                double variance = 2 * Gamma.Sample(random, step.Shape, 1);
                deviation = (step.Persistence * deviation) + (step.Scale * normal * Math.Sqrt(variance));
                yield return means[phase] + deviation;
                phase = phase + 1 < means.Length ? phase + 1 : 0;
            }
        }
    }

    private (double[] Means, AutoregressiveStep Step) AtStep(TimeSpan timeStep)
    {
        int minutes = MeanProfile.Minutes(timeStep);
        double[] means = profile.AtStep(minutes);
        return (profile.IsSingleValue ? [means[0]] : means, new(persistence, laplaceScale, (double)minutes / sampleMinutes));
    }

    /// <summary>The noise scale that gives a step the model's variance, on a grid fine enough to have one.</summary>
    private (CellGrid Grid, double Scale) MatchVariance(AutoregressiveStep step, GammaDifference noise)
    {
        for (int count = points; count <= PriceOptions.MaxPoints; count = (2 * count) - 1)
        {
            CellGrid grid = new(count, halfWidth, step.Persistence, noise);
            double Surplus(double share) => (grid.StepVariance(share * step.Scale, step.Spread) / step.Variance) - 1;
            if (Surplus(0) < 0)
            {
                // A grid that cuts the tails off has too little variance as it is; more noise would not mend that.
                double matched = Surplus(1) <= 0 ? 1 : Brent.FindRoot(Surplus, 0, 1, accuracy: 1e-7, maxIterations: 200);
                return (grid, matched * step.Scale);
            }
        }

        throw InputErrors.Error(
            $"Prices:HalfWidth is {halfWidth}, so wide that the cells alone vary more than the prices do;",
            $"lower it to about {5 * step.Spread:G2}.");
    }
}
