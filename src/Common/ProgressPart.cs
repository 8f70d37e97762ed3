namespace Bess.Optimization;

/// <summary>Reports the progress of one part of a job as progress of the whole.</summary>
internal sealed class ProgressPart(IProgress<double> whole, double from, double to) : IProgress<double>
{
    public static IProgress<double>? Of(IProgress<double>? whole, double from, double to) =>
        whole is null ? null : new ProgressPart(whole, from, to);

    public void Report(double value) => whole.Report(double.Lerp(from, to, value));
}
