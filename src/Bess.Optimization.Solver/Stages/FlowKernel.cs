using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bess.Optimization.Solver;

/// <summary>What the moves of a policy bring, weighted by how likely each is.</summary>
internal readonly record struct Usage(double Wear, double LevelsMoved);

/// <summary>Moves probability from each level to the one that the policy goes to.</summary>
/// <remarks>A scatter gains nothing from wide vectors, so there is one version of it.</remarks>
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
        /// Neighbouring levels often lead to the same one, where each sum would wait for the last, so four quarters take turns.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<double> Carry(nint levels)
        {
            Vector128<double> first = default, second = default;
            nint quarter = levels / 4, half = 2 * quarter, threeQuarters = 3 * quarter;
            for (nint level = 0; level < quarter; level++)
            {
                first += CarryOne(level) + CarryOne(level + quarter);
                second += CarryOne(level + half) + CarryOne(level + threeQuarters);
            }

            for (nint level = 4 * quarter; level < levels; level++)
            {
                first += CarryOne(level);
            }

            return first + second;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<double> CarryOne(nint level)
        {
            nint move = moves[level];
            Vector128<double> probability = Vector128.Create(from[level]);
            to[level + move] += probability[0];
            return probability * Vector128.Load((double*)(usages + (move * movePitch) + (level * levelPitch)));
        }
    }
}
