using System.Collections.Concurrent;

namespace Bess.Optimization.Cli;

/// <summary>Gives rows that are costly to make, and too large to keep, to two readers in step.</summary>
internal static class Tee
{
    /// <summary>The second reader's result, unless the rows or the first reader fail.</summary>
    public static TResult Read<TRow, TResult>(
        IEnumerable<TRow> rows, Action<IEnumerable<TRow>> first, Func<IEnumerable<TRow>, TResult> second)
    {
        using BlockingCollection<TRow> copies = new(boundedCapacity: 1);
        Task<TResult> other =
            Task.Factory.StartNew(ReadCopies, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            first(rows.Select(row =>
            {
                copies.Add(row);
                return row;
            }));
        }
        finally
        {
            copies.CompleteAdding();
            Task.WaitAny(other);
        }

        return other.GetAwaiter().GetResult();

        TResult ReadCopies()
        {
            try
            {
                return second(copies.GetConsumingEnumerable());
            }
            finally
            {
                // If it stops early, the first reader must not wait for it.
                _ = copies.GetConsumingEnumerable().Count();
            }
        }
    }
}
