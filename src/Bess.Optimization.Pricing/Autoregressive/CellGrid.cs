namespace Bess.Optimization.Pricing;

/// <summary>
/// The paper's discretisation (appendix A.1) of x′ = persistence·x + scale·W: equal cells, of which the two at the ends
/// take the tails, and x uniform within its cell.
/// </summary>
/// <param name="points">How many cells there are; at least 2.</param>
/// <param name="halfWidth">The centre of the last cell.</param>
/// <param name="persistence">Over one step.</param>
/// <param name="noise">The law of W.</param>
internal sealed class CellGrid(int points, double halfWidth, double persistence, GammaDifference noise)
{
    /// <summary>Smaller probabilities change no result, and their products would be slow denormal numbers.</summary>
    private const double Negligible = 1e-30;

    private readonly double width = 2 * halfWidth / (points - 1);

    public int Points => points;

    public double Centre(int cell) => (cell - ((points - 1) / 2.0)) * width;

    /// <summary>The transition matrix. Its lower half mirrors its upper half bit for bit, which a solver can exploit.</summary>
    public double[] Transitions(double scale)
    {
        double[] matrix = new double[points * points];
        for (int cell = 0; cell < (points + 1) / 2; cell++)
        {
            FillRow(cell, scale, matrix.AsSpan(cell * points, points));
        }

        for (int i = 0; i < matrix.Length / 2; i++)
        {
            matrix[matrix.Length - 1 - i] = matrix[i];
        }

        return matrix;
    }

    /// <summary>The variance of one step, averaged over cells that are weighted by a normal law with this spread.</summary>
    public double StepVariance(double scale, double spread)
    {
        double[] row = new double[points];
        double innermost = Centre(points / 2);
        (double sum, double total) = (0, 0);

        // The variance changes slowly from cell to cell, so a fine grid need not be visited in full.
        for (int cell = points / 2; cell < points; cell += 1 + (points / 128))
        {
            double centre = Centre(cell);
            double weight = (centre == 0 ? 0.5 : 1) * Math.Exp((innermost - centre) * (innermost + centre) / spread / spread / 2);
            FillRow(cell, scale, row);
            (double mean, double square) = (0, 0);
            for (int next = 0; next < points; next++)
            {
                double move = Centre(next) - centre;
                mean += row[next] * move;
                square += row[next] * move * move;
            }

            sum += weight * (square - (mean * mean));
            total += weight;
        }

        return sum / total;
    }

    private void FillRow(int cell, double scale, Span<double> row)
    {
        // In cell widths, persistence·x is uniform on a range. One that is nearly a point is widened, at an error near
        // 1e-11, since the differences below would otherwise cancel.
        double noiseScale = scale / width;
        double range = Math.Max(persistence, 1e-5 * Math.Clamp(noiseScale, 1e-3, 1));
        double middle = persistence * (cell - ((points - 1) / 2.0));

        // The chance of ending above an edge is that without noise, plus what the noise carries across. Differencing
        // the two apart keeps the small probabilities of both tails accurate.
        (double aboveBefore, double carriedBefore, double sum) = (1, 0, 0);
        for (int next = 0; next < points; next++)
        {
            (double above, double carried) = (0, 0);
            if (next < points - 1)
            {
                double distance = next + 1 - (points / 2.0) - middle;
                above = Math.Clamp(0.5 - (distance / range), 0, 1);
                carried = (Excess(distance - (range / 2), noiseScale) - Excess(distance + (range / 2), noiseScale)) / range;
            }

            double probability = aboveBefore - above + (carriedBefore - carried);
            sum += row[next] = probability < Negligible ? 0 : probability;
            (aboveBefore, carriedBefore) = (above, carried);
        }

        for (int next = 0; next < points; next++)
        {
            row[next] /= sum;
        }
    }

    private double Excess(double distance, double scale) => scale > 0 ? scale * noise.Excess(Math.Abs(distance) / scale) : 0;
}
