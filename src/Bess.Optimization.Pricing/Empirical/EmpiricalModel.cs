namespace Bess.Optimization.Pricing;

/// <summary>A periodic mean plus a deviation whose persistence and residuals depend on the time of day.</summary>
/// <remarks>
/// The chain's state is the deviation in the sample where a step starts. From one step to the next it passes through
/// every boundary between samples: none when both steps start in the same sample, several when a step is the longer.
/// </remarks>
internal sealed class EmpiricalModel : IPriceModel
{
    /// <summary>400 MB of probabilities.</summary>
    private const long MaxTransitions = 50_000_000;

    private readonly MeanProfile profile;
    private readonly int sampleMinutes;
    private readonly double[] persistence;
    private readonly double[] residuals;
    private readonly double[] probabilities;
    private readonly double[] grid;

    public EmpiricalModel(PriceOptions options)
    {
        profile = new MeanProfile(options);
        sampleMinutes = options.SampleMinutes;
        persistence = [.. options.PersistenceByTime!];
        residuals = [.. options.ResidualQuantiles!];
        probabilities = ResidualSlices.Probabilities(residuals.Length / persistence.Length);
        grid = CreateGrid(options.Points ?? PriceOptions.DefaultPoints, options.HalfWidth);
    }

    public PriceChain CreateChain(TimeSpan timeStep)
    {
        int minutes = MeanProfile.Minutes(timeStep);
        double[] means = profile.AtStep(minutes);
        int size = grid.Length * grid.Length;
        if ((long)size * means.Length > MaxTransitions)
        {
            throw InputErrors.Error(
                $"Prices:Points is {grid.Length}, too many for the empirical model with {means.Length:N0} steps in its period;",
                $"lower it to {(int)Math.Sqrt(MaxTransitions / means.Length)}, or use a longer step.");
        }

        double[] prices = new double[means.Length * grid.Length];
        double[] transitions = new double[means.Length * size];
        int phasesPerDay = MarketTime.MinutesPerDay / minutes;
        for (int phase = 0; phase < means.Length; phase++)
        {
            int start = phase % phasesPerDay * minutes;
            double share = MeanShare(start, start + minutes);
            for (int point = 0; point < grid.Length; point++)
            {
                prices[(phase * grid.Length) + point] = means[phase] + (share * grid[point]);
            }

            Span<double> matrix = transitions.AsSpan(phase * size, size);
            if (phase < phasesPerDay)
            {
                FillTransitions(start / sampleMinutes, (start + minutes) / sampleMinutes, matrix);
            }
            else
            {
                transitions.AsSpan((phase - phasesPerDay) * size, size).CopyTo(matrix);
            }
        }

        return new PriceChain(grid.Length, prices, transitions);
    }

    /// <summary>Deviations spaced evenly near 0 and geometrically far from it, so that few points reach spikes.</summary>
    private double[] CreateGrid(int points, double? halfWidth)
    {
        (double typical, double largest) = (0, 0);
        for (int i = 0; i < residuals.Length; i++)
        {
            typical += probabilities[i % probabilities.Length] * Math.Abs(residuals[i]) / persistence.Length;
            largest = Math.Max(largest, Math.Abs(residuals[i]));
        }

        if (points == 1 || typical == 0)
        {
            return [0];
        }

        double meanPersistence = Math.Exp(persistence.Average(Math.Log));
        double spread = new AutoregressiveStep(meanPersistence, typical, 1).Spread;
        double reach = halfWidth ?? Math.Max(largest, 5 * spread);
        double stretch = Math.Asinh(reach / Math.Max(spread / 2, reach * 1e-6));
        double[] deviations = new double[points];
        for (int point = 0; point < points; point++)
        {
            deviations[point] = reach * Math.Sinh(stretch * ((2 * point) - (points - 1)) / (points - 1)) / Math.Sinh(stretch);
        }

        return deviations;
    }

    /// <summary>The share of the deviation at a step's start that is expected to remain, on average over the step.</summary>
    private double MeanShare(int startMinute, int endMinute)
    {
        (double sum, double remaining) = (0, 1);
        for (int sample = startMinute / sampleMinutes; sample * sampleMinutes < endMinute; sample++)
        {
            int overlap = Math.Min(endMinute, (sample + 1) * sampleMinutes) - Math.Max(startMinute, sample * sampleMinutes);
            sum += remaining * overlap;
            remaining *= persistence[sample];
        }

        return sum / (endMinute - startMinute);
    }

    private void FillTransitions(int fromSample, int toSample, Span<double> matrix)
    {
        Span<double> before = stackalloc double[grid.Length];
        for (int point = 0; point < grid.Length; point++)
        {
            Span<double> row = matrix.Slice(point * grid.Length, grid.Length);
            row[point] = 1;
            for (int sample = fromSample; sample < toSample; sample++)
            {
                row.CopyTo(before);
                row.Clear();
                for (int from = 0; from < before.Length; from++)
                {
                    // What is smaller changes no result, and would in time become a slow denormal number.
                    if (before[from] > 1e-25)
                    {
                        Scatter(sample, from, before[from], row);
                    }
                }
            }
        }
    }

    /// <summary>Moves probability on by one sample. Splitting an outcome between two points keeps its mean.</summary>
    private void Scatter(int sample, int from, double probability, Span<double> row)
    {
        if (grid.Length == 1)
        {
            row[0] += probability;
            return;
        }

        int below = 0;
        for (int slice = 0; slice < probabilities.Length; slice++)
        {
            double next = (persistence[sample] * grid[from]) + residuals[(sample * probabilities.Length) + slice];

            // Rising residuals are found in one pass over the grid.
            below = next < grid[below] ? 0 : below;
            while (below < grid.Length - 2 && grid[below + 1] <= next)
            {
                below++;
            }

            double upper = Math.Clamp((next - grid[below]) / (grid[below + 1] - grid[below]), 0, 1);
            row[below] += probability * probabilities[slice] * (1 - upper);
            row[below + 1] += probability * probabilities[slice] * upper;
        }
    }
}
