using MathNet.Numerics;

namespace Bess.Optimization.Pricing;

/// <summary>
/// The law of W, the difference of two Gamma(shape, 1) variables: the Laplace law at shape 1, and at shape k the
/// innovation over k samples. It fills its table as it is asked, so an instance serves one thread.
/// </summary>
/// <remarks>
/// W is normal given its variance σ² = 2·Gamma(shape, 1), so each of its functions is an integral over ln σ of a normal
/// one, for which the trapezoid rule converges exponentially. With x and σ on the same geometric lattice, x/σ is on it
/// too, and the normal functions are evaluated once for all knots. The density, infinite at 0 for a shape up to 1/2,
/// is never integrated.
/// </remarks>
internal sealed class GammaDifference
{
    /// <summary>Below this x, the excess differs from that at 0 by less than rounding.</summary>
    private const double LogLeast = -36;

    /// <summary>The normal tail beyond e^2.7, about 15 standard deviations, is below 1e-49.</summary>
    private const double LogNormalReach = 2.7;

    private readonly double spacing;
    private readonly double reach;

    /// <summary>The probability of each σ, for σ = exp(LogLeast − LogNormalReach + j·spacing), and that times σ.</summary>
    private readonly double[] weights;
    private readonly double[] weightedSigmas;

    /// <summary>The standard normal functions at z = exp(LogNormalReach − j·spacing), of which some are filled in.</summary>
    private readonly Normal[] normals;
    private readonly Knot[] knots;
    private int normalCount;

    public GammaDifference(double shape)
    {
        spacing = Math.Min(1.0 / 24, 0.25 / Math.Sqrt(shape));

        // Both W and the Gamma variable exceed this with a probability below 1e-32.
        reach = 75 + (18 * Math.Sqrt(shape));
        knots = new Knot[(int)((Math.Log(reach) - LogLeast) / spacing) + 2];
        int count = (int)(((0.5 * Math.Log(2 * (shape + reach))) - LogLeast + LogNormalReach) / spacing) + 2;
        weights = new double[count];
        weightedSigmas = new double[count];
        normals = new Normal[count];

        double logScale = Math.Log(2 * spacing) - SpecialFunctions.GammaLn(shape);
        for (int j = 0; j < count; j++)
        {
            double logSigma = LogLeast - LogNormalReach + (j * spacing);
            double sigma = Math.Exp(logSigma);
            weights[j] = Math.Exp(logScale + (shape * ((2 * logSigma) - Constants.Ln2)) - (sigma * sigma / 2));
            weightedSigmas[j] = weights[j] * sigma;
        }
    }

    /// <summary>E[max(W − x, 0)] for x of 0 or more: the tail probability, integrated from x upwards.</summary>
    public double Excess(double x)
    {
        if (x >= reach)
        {
            return 0;
        }

        double position = Math.Max(0, Math.Log(x) - LogLeast) / spacing;
        int index = (int)position;
        double t = position - index;
        return Math.Exp(KnotAt(index).Blend(t, 1) + KnotAt(index + 1).Blend(1 - t, -1));
    }

    private Knot KnotAt(int index) => knots[index].IsKnown ? knots[index] : knots[index] = Integrate(index);

    private Knot Integrate(int index)
    {
        int terms = weights.Length - index;
        for (; normalCount < terms; normalCount++)
        {
            double z = Math.Exp(LogNormalReach - (normalCount * spacing));
            double density = Constants.InvSqrt2Pi * Math.Exp(-z * z / 2);
            double tail = SpecialFunctions.Erfc(z * Constants.Sqrt1Over2) / 2;
            normals[normalCount] = new Normal(density - (z * tail), tail, z * density);
        }

        (double excess, double tailProbability, double densityTimesX) = (double.Epsilon, 0, 0);
        for (int j = 0; j < terms; j++)
        {
            excess += weightedSigmas[index + j] * normals[j].Excess;
            tailProbability += weights[index + j] * normals[j].Tail;
            densityTimesX += weights[index + j] * normals[j].DensityTimesZ;
        }

        double x = Math.Exp(LogLeast + (index * spacing));
        double slope = -x * tailProbability / excess;
        double curvature = slope - (slope * slope) + (x * densityTimesX / excess);
        return new Knot(Math.Log(excess), slope * spacing, curvature * spacing * spacing);
    }

    private readonly struct Normal(double excess, double tail, double densityTimesZ)
    {
        public readonly double Excess = excess;
        public readonly double Tail = tail;
        public readonly double DensityTimesZ = densityTimesZ;
    }

    /// <summary>The logarithm of the excess and two of its derivatives along the lattice, where it is smooth.</summary>
    private readonly struct Knot(double value, double slope, double curvature)
    {
        public readonly bool IsKnown = true;

        /// <summary>This knot's part of the quintic Hermite interpolant, a distance t away in a direction of ±1.</summary>
        public double Blend(double t, double direction) =>
            (1 - t) * (1 - t) * (1 - t)
            * ((value * (1 + (t * (3 + (6 * t))))) + (direction * slope * t * (1 + (3 * t))) + (curvature * t * t / 2));
    }
}
