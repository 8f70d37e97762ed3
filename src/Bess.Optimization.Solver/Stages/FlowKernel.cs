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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Usage Move(StageCosts costs, short* moves, Grid source, Grid target)
    {
        for (int point = 0; point < target.Rows; point++)
        {
            target.Row(point).Fill(Trace);
        }

        Vector128<double> total = default;
        bool isSeparable = costs.Profile.IsSeparable;
        for (int level = 0; level < source.Levels; level++)
        {
            total += isSeparable
                ? MoveLevel(moves + level, costs.Width, source[0] + level, source.Pitch, target[0] + level, target.Pitch, source.Rows, costs.Usages, 1, costs.LevelWears[level])
                : MoveLevel(moves + level, costs.Width, source[0] + level, source.Pitch, target[0] + level, target.Pitch, source.Rows, costs.Usages + level, costs.Width, 0);
        }

        return new(total[0], total[1]);
    }

    /// <summary>Goes down the prices of one level. Along a row, many levels lead to the same one and each sum would wait for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> MoveLevel(
        short* move, nint movePitch, double* from, nint fromPitch, double* to, nint toPitch, int count, Usage* usages, nint usagePitch, double stayWear)
    {
        Vector128<double> sum = default, mass = default;
        for (; count > 0; count--, move += movePitch, from += fromPitch, to += toPitch)
        {
            nint step = *move;
            Vector128<double> probability = Vector128.Create(*from);
            to[step] += probability[0];
            sum += probability * Vector128.Load((double*)(usages + (step * usagePitch)));
            mass += probability;
        }

        return sum + (mass * Vector128.Create(stayWear, 0));
    }
}
