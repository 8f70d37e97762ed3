using System.Runtime.CompilerServices;

namespace Bess.Optimization.Degradation;

/// <summary>
/// Rainflow counting, one move at a time: it tells which half cycle each part of a move deepens. For any wear H of a half
/// cycle's depth, the sum of H(after) − H(before) is that of ordinary rainflow counting, with the residue as half cycles.
/// </summary>
public sealed class Rainflow
{
    /// <summary>The turning points of the half cycles that are still open, oldest first.</summary>
    private double[] turns;
    private int count;
    private double here;

    /// <summary>Starts a count.</summary>
    /// <param name="stateOfCharge">Where the first half cycle begins.</param>
    /// <exception cref="ArgumentOutOfRangeException">The state of charge is not finite.</exception>
    public Rainflow(double stateOfCharge)
    {
        here = double.IsFinite(stateOfCharge) ? stateOfCharge : throw NotFinite(stateOfCharge);
        turns = [here];
        count = 1;
    }

    /// <summary>Moves towards a state of charge, as far as one half cycle goes. Call it until it returns false.</summary>
    /// <param name="stateOfCharge">Where the move ends.</param>
    /// <param name="depthBefore">The depth of the half cycle before this part of the move.</param>
    /// <param name="depthAfter">Its depth after it.</param>
    /// <returns><see langword="false"/> if the count was already there.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The state of charge is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveTowards(double stateOfCharge, out double depthBefore, out double depthAfter)
    {
        if (stateOfCharge == here)
        {
            depthBefore = depthAfter = 0;
            return false;
        }

        bool rises = double.IsFinite(stateOfCharge) ? stateOfCharge > here : throw NotFinite(stateOfCharge);
        double turn = turns[count - 1];
        if (rises ? here < turn : here > turn)
        {
            Push(turn = here);
        }

        depthBefore = Math.Abs(here - turn);
        if (count > 1 && (rises ? stateOfCharge >= turns[count - 2] : stateOfCharge <= turns[count - 2]))
        {
            // A cycle closes. If it began at the oldest point, no earlier half cycle is left to resume, so this one goes on.
            here = turns[count - 2];
            turns[count - 2] = turn;
            count = Math.Max(1, count - 2);
        }
        else
        {
            here = stateOfCharge;
        }

        depthAfter = Math.Abs(here - turn);
        return true;
    }

    /// <summary>A count that goes on from the same open half cycles, on its own.</summary>
    /// <returns>The copy.</returns>
    public Rainflow Copy() => new(here) { turns = [.. turns], count = count };

    private static ArgumentOutOfRangeException NotFinite(double stateOfCharge) =>
        new(nameof(stateOfCharge), stateOfCharge, "A state of charge must be finite.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(double turn)
    {
        if (count == turns.Length)
        {
            Array.Resize(ref turns, 4 * count);
        }

        turns[count++] = turn;
    }
}
