namespace Bess.Optimization;

/// <summary>Problems that differ smoothly in one rising parameter: which to solve first, and how to guess the others.</summary>
internal static class Families
{
    /// <summary>How many known problems on each side a guess is interpolated from.</summary>
    private const int Neighbours = 3;

    /// <summary>The last problem, then each time the one that is farthest from all before it.</summary>
    public static int[] CoarseToFine(IReadOnlyList<double> parameters)
    {
        int[] order = new int[parameters.Count];
        double[] distances = new double[order.Length];
        distances.AsSpan().Fill(double.PositiveInfinity);
        for (int job = 0, next = order.Length - 1; job < order.Length; job++)
        {
            order[job] = next;
            for (int index = 0; index < order.Length; index++)
            {
                distances[index] = Math.Min(distances[index], Math.Abs(parameters[index] - parameters[order[job]]));
                next = index == 0 || distances[index] > distances[next] ? index : next;
            }
        }

        return order;
    }

    /// <summary>The known problems, which are in rising order, on either side of one that is not.</summary>
    public static (int Below, int Above) Around(int[] known, int index)
    {
        int after = ~Array.BinarySearch(known, index);
        return (known[Math.Max(after - 1, 0)], known[Math.Min(after, known.Length - 1)]);
    }

    /// <summary>The nearest known problems, each with its weight in Lagrange's polynomial through them.</summary>
    public static (int Node, double Weight)[] Lagrange(IReadOnlyList<double> parameters, int[] known, int index)
    {
        int count = Math.Min(2 * Neighbours, known.Length), after = ~Array.BinarySearch(known, index);
        ReadOnlySpan<int> nodes = known.AsSpan(Math.Clamp(after - Neighbours, 0, known.Length - count), count);
        var weights = new (int, double)[count];
        for (int at = 0; at < count; at++)
        {
            int node = nodes[at];
            double weight = 1;
            foreach (int other in nodes)
            {
                weight *= other == node ? 1 : (parameters[index] - parameters[other]) / (parameters[node] - parameters[other]);
            }

            weights[at] = (node, weight);
        }

        return weights;
    }
}
