using System.Collections.Immutable;

namespace Bess.Optimization;

/// <summary>The capacity prices of one reserve product, block by block.</summary>
public sealed class ReserveSeries
{
    /// <summary>Far beyond any price cap in any currency, and far below where sums overflow.</summary>
    private const double MaxPrice = 1e12;

    /// <summary>Creates a series from a copy of its blocks.</summary>
    /// <param name="product">
    /// The product's name: a letter followed by letters, digits, _ or -. The built-in ones are fcr, afrrUp and afrrDown.
    /// </param>
    /// <param name="blocks">In any order, not overlapping. One whose price is NaN is left out.</param>
    /// <exception cref="InvalidInputException">
    /// The name is not valid, a block is empty or overlaps another, a price is infinite, or there is no price.
    /// </exception>
    public ReserveSeries(string product, IEnumerable<ReserveBlock> blocks)
    {
        ArgumentNullException.ThrowIfNull(product);
        ArgumentNullException.ThrowIfNull(blocks);
        if (product.Length == 0 || !char.IsLetter(product[0]) || !product.All(c => char.IsLetterOrDigit(c) || c is '_' or '-'))
        {
            throw new InvalidInputException(
                $"'{product}' cannot name a reserve product; give a letter followed by letters, digits, _ or -, such as fcr.");
        }

        Product = product;
        Blocks = [.. blocks.Where(block => !double.IsNaN(block.PricePerMegawattHour)).OrderBy(block => block.Start)];
        if (Blocks.IsEmpty)
        {
            throw new InvalidInputException($"The reserve product {product} has no price; give at least one block with one.");
        }

        for (int i = 0; i < Blocks.Length; i++)
        {
            ReserveBlock block = Blocks[i];
            string? fault = block.End <= block.Start ? "does not end after it starts; give it a later end"
                : i > 0 && block.Start < Blocks[i - 1].End ? "overlaps the one before it; give each time one price"
                : Math.Abs(block.PricePerMegawattHour) > MaxPrice ? "has a price beyond any market's; give a real one, or NaN"
                : null;
            if (fault is not null)
            {
                throw InputErrors.Error($"The block of {product} from {block.Start:yyyy-MM-dd HH:mm zzz} {fault}.");
            }
        }
    }

    /// <summary>The product's name, such as fcr.</summary>
    public string Product { get; }

    /// <summary>The blocks that have a price, in order and not overlapping. Nothing is sold between them.</summary>
    public ImmutableArray<ReserveBlock> Blocks { get; }
}
