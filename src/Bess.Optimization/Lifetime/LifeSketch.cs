namespace Bess.Optimization;

/// <summary>Figures for all the slices of a life, from those of a few.</summary>
/// <param name="parameters">Where each slice lies.</param>
/// <param name="known">The slices that have figures, in rising order, the first and the last among them.</param>
internal sealed class LifeSketch(double[] parameters, int[] known)
{
    /// <summary>A polynomial may leave the range of the two neighbours by this share, as at a peak, but no further.</summary>
    private const double Overshoot = 0.05;

    public int[] Known => known;

    public SliceUse[] Uses(Func<int, SliceUse> use)
    {
        double[] revenue = Smooth(slice => use(slice).RevenuePerYear),
            calendar = Smooth(slice => use(slice).DosesPerYear.Calendar),
            cycling = Smooth(slice => use(slice).DosesPerYear.Cycling);
        var uses = new SliceUse[parameters.Length];
        for (int slice = 0; slice < uses.Length; slice++)
        {
            uses[slice] = new(revenue[slice], new(calendar[slice], cycling[slice]));
        }

        return uses;
    }

    /// <summary>Straight lines, for figures with noise.</summary>
    public double[] Straight(Func<int, double> figure) =>
        Fill(figure, (slice, below, above) => Line(figure, slice, below, above));

    /// <summary>Polynomials through the logarithms, or straight lines where a figure has none.</summary>
    private double[] Smooth(Func<int, double> figure) => Fill(figure, (slice, below, above) =>
    {
        double logarithm = 0;
        foreach ((int node, double weight) in Families.Lagrange(parameters, known, slice))
        {
            logarithm += weight * Math.Log(figure(node));
        }

        return double.IsFinite(logarithm)
            ? Math.Clamp(
                Math.Exp(logarithm),
                (1 - Overshoot) * Math.Min(figure(below), figure(above)),
                (1 + Overshoot) * Math.Max(figure(below), figure(above)))
            : Line(figure, slice, below, above);
    });

    private double Line(Func<int, double> figure, int slice, int below, int above) =>
        double.Lerp(
            figure(below), figure(above), (parameters[slice] - parameters[below]) / (parameters[above] - parameters[below]));

    private double[] Fill(Func<int, double> figure, Func<int, int, int, double> between)
    {
        double[] figures = new double[parameters.Length];
        for (int slice = 0; slice < figures.Length; slice++)
        {
            figures[slice] = Array.BinarySearch(known, slice) >= 0 ? figure(slice) : Between(slice);
        }

        return figures;

        double Between(int slice)
        {
            (int below, int above) = Families.Around(known, slice);
            return between(slice, below, above);
        }
    }
}
