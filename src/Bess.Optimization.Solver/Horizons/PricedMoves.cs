using System.Runtime.Intrinsics;

namespace Bess.Optimization.Solver;

/// <summary>
/// Every move from every level with its wear already priced, for steps whose price is known: one step of dynamic programming
/// backwards, and the choice of a move on the way forwards. <see cref="Choose"/> can be called from several threads at once;
/// the other methods need the instance to themselves.
/// </summary>
public sealed class PricedMoves
{
    private readonly MoveRows rows;
    private readonly KnownPriceKernels kernels;
    private MoveColumns? columns;
    private bool columnsAreStale;

    /// <summary>Makes room for the tables. Every move is forbidden until <see cref="Load"/>.</summary>
    /// <param name="levels">How many levels there are, numbered from 0.</param>
    /// <param name="maxDown">The most levels that one move goes down.</param>
    /// <param name="maxUp">The most levels that one move goes up.</param>
    /// <param name="options">The widest vectors to use.</param>
    /// <exception cref="InvalidInputException">A size or an option is out of range.</exception>
    public PricedMoves(int levels, int maxDown, int maxUp, SolverOptions? options = null)
    {
        options ??= new();
        InputErrors errors = new();
        options.Check(errors);
        errors.Between(nameof(levels), levels, 1, Ceilings.Levels);
        errors.Between(nameof(maxDown), maxDown, 0, levels - 1);
        errors.Between(nameof(maxUp), maxUp, 0, levels - 1);
        errors.Between("Levels × moves", (double)levels * (maxDown + 1.0 + maxUp), 1, Ceilings.TableEntries);
        errors.ThrowIfAny();
        rows = new(levels, maxDown, maxUp);
        kernels = Kernels.Widest(options.MaxVectorBits).VectorBits switch
        {
            512 => new KnownPriceKernels<Simd512, Vector512<double>>(),
            256 => new KnownPriceKernels<Simd256, Vector256<double>>(),
            128 => new KnownPriceKernels<Simd128, Vector128<double>>(),
            _ => new KnownPriceKernels<Scalar, double>(),
        };
    }

    /// <summary>Takes copies of new tables. Each holds the moves of level 0 from the lowest up, then those of level 1.</summary>
    /// <param name="quantities">What each move buys; negative when it sells.</param>
    /// <param name="costs">What it costs whatever the price; NaN forbids it.</param>
    /// <param name="largestPrice">About the greatest size of a price, which scales the breaking of ties.</param>
    /// <exception cref="InvalidInputException">A table has the wrong size.</exception>
    public void Load(ReadOnlySpan<double> quantities, ReadOnlySpan<double> costs, double largestPrice)
    {
        if (quantities.Length != rows.Levels * rows.MoveCount || costs.Length != quantities.Length)
        {
            throw InputErrors.Error(
                $"There are {quantities.Length} quantities and {costs.Length} costs;",
                $"give {rows.Levels * rows.MoveCount} of each.");
        }

        rows.Load(quantities, costs, largestPrice);
        columnsAreStale = true;
    }

    /// <summary>Finds the cost to go before a step from that after it.</summary>
    /// <param name="terms">The step. Its range of levels holds at both of its ends.</param>
    /// <param name="next">The cost to go from each level after the step.</param>
    /// <param name="values">Gets that before it: infinite where no move is allowed. It may be the same memory.</param>
    /// <exception cref="InvalidInputException">A span does not have one value for each level.</exception>
    public void StepBack(in StepTerms terms, ReadOnlySpan<double> next, Span<double> values)
    {
        CheckLength(next.Length);
        CheckLength(values.Length);
        columns ??= new(rows);
        if (columnsAreStale)
        {
            columns.Load();
            columnsAreStale = false;
        }

        kernels.StepBack(columns, terms, next, values);
    }

    /// <summary>
    /// The best move from a level, or from between two. It weighs the moves of whole levels, those that end exactly at an end
    /// of the range of levels, and any split ones. Of equals it takes the smallest, and it allocates nothing.
    /// </summary>
    /// <param name="terms">The step. Its range of levels holds for where the move ends.</param>
    /// <param name="level">Where the move starts.</param>
    /// <param name="next">The cost to go from each level after the step.</param>
    /// <param name="otherNext">Another such cost to blend in, as for a price between two points of a chain.</param>
    /// <param name="otherShare">Its share of the blend.</param>
    /// <returns>The move.</returns>
    /// <exception cref="InvalidInputException">The level is out of range, or a span has the wrong length.</exception>
    public MoveChoice Choose(
        in StepTerms terms,
        double level,
        ReadOnlySpan<double> next,
        ReadOnlySpan<double> otherNext = default,
        double otherShare = 0)
    {
        otherNext = otherShare == 0 ? next : otherNext;
        CheckLength(next.Length);
        CheckLength(otherNext.Length);
        return level >= 0 && level <= rows.Levels - 1
            ? kernels.Choose(rows, terms, level, new(next, otherNext, otherShare))
            : throw NoSuchLevel(level);
    }

    private void CheckLength(int length)
    {
        if (length != rows.Levels)
        {
            throw WrongLength(length);
        }
    }

    private InvalidInputException NoSuchLevel(double level) =>
        InputErrors.Error($"The level is {level}; it must be from 0 to {rows.Levels - 1}.");

    private InvalidInputException WrongLength(int length) =>
        InputErrors.Error($"There are {length} values; give one for each of the {rows.Levels} levels.");
}
