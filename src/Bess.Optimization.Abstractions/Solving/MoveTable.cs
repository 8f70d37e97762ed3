using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>The outcome of every move from every level of the thing that we control.</summary>
public sealed class MoveTable
{
    /// <summary>An array for each move, which keeps a usual table off the large-object heap.</summary>
    private readonly MoveOutcome[][] columns;

    /// <summary>Asks for every outcome once, and checks it.</summary>
    /// <param name="levels">How many levels there are, numbered from 0.</param>
    /// <param name="maxDown">The most levels that one move goes down.</param>
    /// <param name="maxUp">The most levels that one move goes up.</param>
    /// <param name="outcome">
    /// Given a level and a move (in levels, positive upwards), the outcome, or <see langword="null"/> to forbid it. Staying must
    /// be allowed.
    /// </param>
    /// <exception cref="InvalidInputException">The table is too large, or an outcome is not finite or has no wear.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MoveTable(int levels, int maxDown, int maxUp, Func<int, int, MoveOutcome?> outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        CheckSize(levels, maxDown, maxUp);
        (Levels, MaxDown, MaxUp) = (levels, Math.Min(maxDown, levels - 1), Math.Min(maxUp, levels - 1));
        columns = new MoveOutcome[MoveCount][];
        for (int move = -MaxDown; move <= MaxUp; move++)
        {
            MoveOutcome[] column = columns[move + MaxDown] = new MoveOutcome[levels];
            for (int level = Math.Max(0, -move); level < Math.Min(levels, levels - move); level++)
            {
                MoveOutcome? answer = outcome(level, move);
                if (answer is { } given ? !IsUsable(given) : move == 0)
                {
                    throw Unusable(level, move, answer);
                }

                column[level] = answer.GetValueOrDefault();
            }
        }
    }

    /// <summary>How many levels there are.</summary>
    public int Levels { get; }

    /// <summary>The most levels that one move goes down.</summary>
    public int MaxDown { get; }

    /// <summary>The most levels that one move goes up.</summary>
    public int MaxUp { get; }

    /// <summary>How many moves there are, staying included.</summary>
    public int MoveCount => MaxDown + 1 + MaxUp;

    /// <summary>The outcome of a move from a level; <see langword="null"/> if it is forbidden or leaves the levels.</summary>
    /// <param name="level">From 0 to <see cref="Levels"/> − 1.</param>
    /// <param name="move">In levels, positive upwards.</param>
    public MoveOutcome? this[int level, int move] =>
        move >= -MaxDown && move <= MaxUp && Outcomes(move)[level] is { Wear: > 0 } outcome ? outcome : null;

    /// <summary>The outcomes of one move from every level. One that cannot be made has no wear.</summary>
    /// <param name="move">From −<see cref="MaxDown"/> to <see cref="MaxUp"/>.</param>
    /// <returns>One for each level.</returns>
    public ReadOnlySpan<MoveOutcome> Outcomes(int move) => columns[move + MaxDown];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUsable(MoveOutcome outcome) =>
        outcome.Wear > 0 && double.IsFinite(outcome.Quantity + outcome.Cost + outcome.Wear);

    private static InvalidInputException Unusable(int level, int move, MoveOutcome? outcome) =>
        outcome is { } given
            ? InputErrors.Error(
                $"The move {move} from level {level} has quantity {given.Quantity}, cost {given.Cost} and wear {given.Wear};",
                $"all must be finite and the wear above 0, or the ratio has no meaning.")
            : InputErrors.Error($"Staying at level {level} is forbidden; the move 0 must be allowed at every level.");

    private static void CheckSize(int levels, int maxDown, int maxUp)
    {
        InputErrors errors = new();
        errors.Between(nameof(levels), levels, 1, Ceilings.Levels);
        errors.NotNegative(nameof(maxDown), maxDown);
        errors.NotNegative(nameof(maxUp), maxUp);
        errors.ThrowIfAny();
        long entries = (long)levels * (Math.Min(maxDown, levels - 1) + 1 + Math.Min(maxUp, levels - 1));
        if (entries > Ceilings.TableEntries)
        {
            throw InputErrors.Error(
                $"The table would have {entries:N0} entries and the limit is {Ceilings.TableEntries:N0};",
                $"use fewer levels or moves.");
        }
    }
}
