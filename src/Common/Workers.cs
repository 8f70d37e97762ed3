using System.Runtime.ExceptionServices;

namespace Bess.Optimization;

/// <summary>Runs numbered jobs on several threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Starts the jobs in order, on this thread and others. After a failure no new job starts, and the exception of the
    /// earliest job that failed is thrown as it is, so that an error does not depend on the number of threads.
    /// </summary>
    public static void Run(
        int jobs,
        int threads,
        Action<int> job,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        int next = -1, done = 0;
        Lock gate = new();
        (int Job, ExceptionDispatchInfo? Error) failure = (int.MaxValue, null);
        Task[] helpers = new Task[Math.Max(0, Math.Min(threads, jobs) - 1)];
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(Work, CancellationToken.None);
        }

        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        failure.Error?.Throw();

        void Work()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < jobs;)
            {
                try
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    job(index);
                    lock (gate)
                    {
                        progress?.Report((double)++done / jobs);
                    }
                }
                catch (Exception error)
                {
                    Interlocked.Exchange(ref next, jobs);
                    lock (gate)
                    {
                        failure = index < failure.Job ? (index, ExceptionDispatchInfo.Capture(error)) : failure;
                    }
                }
            }
        }
    }
}
