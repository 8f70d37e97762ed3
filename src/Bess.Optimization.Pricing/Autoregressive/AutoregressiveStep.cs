namespace Bess.Optimization.Pricing;

/// <summary>One step of the deviation: x′ = persistence·x + scale·(Gamma(shape, 1) − Gamma(shape, 1)).</summary>
/// <param name="samplePersistence">The persistence over one sample.</param>
/// <param name="scale">The Laplace scale of one sample.</param>
/// <param name="samples">The length of the step, in samples.</param>
internal readonly struct AutoregressiveStep(double samplePersistence, double scale, double samples)
{
    public double Persistence { get; } = Math.Pow(samplePersistence, samples);

    public double Scale => scale;

    public double Shape => samples;

    /// <summary>The variance of the innovation.</summary>
    public double Variance => 2 * samples * scale * scale;

    /// <summary>The standard deviation in the long run; finite even if the persistence rounds to 1.</summary>
    public double Spread => scale * Math.Sqrt(2 * samples / Math.Max(1 - (Persistence * Persistence), 1e-16));
}
