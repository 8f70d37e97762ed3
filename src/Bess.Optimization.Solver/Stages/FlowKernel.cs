using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bess.Optimization.Solver;

/// <summary>What the moves of a policy bring, weighted by how likely each is.</summary>
internal readonly record struct Usage(double Wear, double LevelsMoved);

/// <summary>Moves probability from each level to the one that the policy goes to.</summary>
/// <remarks>Most of its time goes to a scatter, which gains nothing from wide vectors, so there is one version.</remarks>
internal static unsafe class FlowKernel
{
    /// <summary>Less than could ever matter, and enough to keep dying probabilities away from slow subnormal numbers.</summary>
    private const double Trace = 1e-200;

    /// <summary>
    /// Adds each level's probability to its visits, and returns the usage but for <see cref="StageCosts.LevelWears"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static Usage Move(StageCosts costs, short* moves, Grid source, Grid target, double* visits)
    {
        Vector128<double> total = default;
        for (int point = 0; point < source.Rows; point++, moves += costs.Width)
        {
            Begin(source[point], target[point], visits, source.Levels);
            total += costs.Profile.IsSeparable
                ? new Row(moves, source[point], target[point], costs.Usages, movePitch: 1, levelPitch: 0).Carry(source.Levels)
                : new Row(moves, source[point], target[point], costs.Usages, costs.Width, levelPitch: 1).Carry(source.Levels);
        }

        return new(total[0], total[1]);
    }

    /// <summary>Empties a row of the target, and counts the visits of one of the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Begin(double* from, double* to, double* visits, int levels)
    {
        int level = 0;
        for (; level <= levels - Vector<double>.Count; level += Vector<double>.Count)
        {
            (Vector.Load(visits + level) + Vector.Load(from + level)).Store(visits + level);
            new Vector<double>(Trace).Store(to + level);
        }

        for (; level < levels; level++)
        {
            visits[level] += from[level];
            to[level] = Trace;
        }
    }

    private readonly struct Row(short* moves, double* from, double* to, Usage* usages, nint movePitch, nint levelPitch)
    {
        /// <summary>
        /// Far from the mean price, the levels near one end all go to it, and all others make the same move, at full power.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<double> Carry(nint levels)
        {
            Vector128<double> usage = default;
            nint first = 0, end = levels;
            double bottom = 0, top = 0;
            for (; first < end && moves[first] == -first; first++)
            {
                bottom += from[first];
                usage += UsageOf(first, -first);
            }

            for (; first < end && moves[end - 1] == levels - end; end--)
            {
                top += from[end - 1];
                usage += UsageOf(end - 1, levels - end);
            }

            usage += levelPitch == 0 && AreAlike(first, end) ? Shift(first, end) : Scatter(first, end);
            to[0] += bottom;
            to[levels - 1] += top;
            return usage;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool AreAlike(nint first, nint end)
        {
            if (end - first < Vector<short>.Count || moves[first] != moves[end - 1])
            {
                return false;
            }

            Vector<short> move = new(moves[first]), differences = Vector.Load(moves + end - Vector<short>.Count) ^ move;
            for (nint level = first; level < end - Vector<short>.Count; level += Vector<short>.Count)
            {
                differences |= Vector.Load(moves + level) ^ move;
            }

            return differences == Vector<short>.Zero;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<double> Shift(nint first, nint end)
        {
            nint move = moves[first], level = first;
            Vector<double> sums = default;
            for (; level <= end - Vector<double>.Count; level += Vector<double>.Count)
            {
                sums += Vector.Load(from + level);
                (Vector.Load(from + level) + new Vector<double>(Trace)).Store(to + level + move);
            }

            double sum = Vector.Sum(sums);
            for (; level < end; level++)
            {
                sum += from[level];
                to[level + move] = from[level] + Trace;
            }

            return sum * Vector128.Load((double*)(usages + move));
        }

        /// <summary>
        /// Neighbouring levels often lead to the same one, where each sum would wait for the last, so four quarters take turns.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<double> Scatter(nint first, nint end)
        {
            Vector128<double> lower = default, upper = default;
            nint quarter = (end - first) >> 2, half = 2 * quarter, threeQuarters = 3 * quarter;
            for (nint level = first; level < first + quarter; level++)
            {
                lower += CarryOne(level) + CarryOne(level + quarter);
                upper += CarryOne(level + half) + CarryOne(level + threeQuarters);
            }

            for (nint level = first + (4 * quarter); level < end; level++)
            {
                lower += CarryOne(level);
            }

            return lower + upper;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<double> CarryOne(nint level)
        {
            nint move = moves[level];
            Vector128<double> usage = UsageOf(level, move);
            to[level + move] += from[level];
            return usage;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<double> UsageOf(nint level, nint move) =>
            from[level] * Vector128.Load((double*)(usages + (move * movePitch) + (level * levelPitch)));
    }
}
