namespace Bess.Optimization.Tests;

/// <summary>Problems that are no battery.</summary>
internal static class RandomProblems
{
    public static PriceChain Chain(Random random, int points, int period, bool mirrored = false, int band = int.MaxValue)
    {
        double[] prices = [.. Enumerable.Range(0, points * period).Select(_ => (20 * random.NextDouble()) - 5)];
        List<double> transitions = [];
        for (int matrix = random.Pick(1, period); matrix > 0; matrix--)
        {
            double[] weights =
            [
                .. Enumerable
                    .Range(0, points * points)
                    .Select(i => Math.Abs((i / points) - (i % points)) > band ? 0 : 0.05 + random.NextDouble()),
            ];
            weights = mirrored ? [.. weights.Select((weight, i) => weight + weights[^(i + 1)])] : weights;
            double[] rows = [.. weights.Chunk(points).SelectMany(row => row.Select(weight => weight / row.Sum()))];
            transitions.AddRange(mirrored ? rows.Select((_, i) => rows[Math.Min(i, rows.Length - 1 - i)]) : rows);
        }

        return new(points, prices, [.. transitions]);
    }

    /// <summary>
    /// Smooth or rough, separable or not, with or without forbidden moves. One level up or down is always allowed.
    /// </summary>
    public static MoveTable Moves(Random random, int levels, int maxReach)
    {
        (int down, int up) = (random.Next(1, maxReach + 1), random.Next(1, maxReach + 1));
        (double byMove, double byEntry, double forbidden) = (
            random.Pick(0, 1.0),
            random.Pick(0, 0, 0.01, 1),
            random.Pick(0, 0.2));
        double[] noise = [.. Enumerable.Range(0, down + up + 1).Select(_ => random.NextDouble())];
        return new(levels, down, up, (level, move) =>
        {
            double rough = (byMove * noise[move + down]) + (byEntry * random.NextDouble());
            bool isForbidden = Math.Abs(move) > 1 && (byEntry > 0 ? random.NextDouble() : noise[move + down]) < forbidden;
            double quantity = move + (0.01 * move * move) + (move == 0 ? 0 : 0.1) + (0.2 * rough);
            return isForbidden
                ? null
                : new(quantity, 0.3 * rough * Math.Abs(move), 1 + (0.1 * level) + (0.5 * Math.Abs(move)) + rough);
        });
    }
}
