namespace Bess.Optimization.Reporting;

/// <summary>A result as one HTML page that needs no script and no network, and its charts.</summary>
public sealed class Report
{
    private Report(Page page) => (Html, Charts) = (page.ToHtml(), page.Charts.AsReadOnly());

    /// <summary>The whole page. It is the same in every culture.</summary>
    public string Html { get; }

    /// <summary>The page's charts, in its order. A chart that would have nothing to show is left out.</summary>
    public IReadOnlyList<Chart> Charts { get; }

    /// <summary>Reports a battery's best life: what it earns, what its wear costs, how it trades and on which prices.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="options">A title, the fitted prices and further facts, if any.</param>
    /// <returns>The report.</returns>
    /// <exception cref="InvalidInputException">A model gave an unusable answer.</exception>
    public static Report Of(LifetimeSolution solution, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return new(SolutionPage.Write(solution, options ?? new()));
    }

    /// <summary>Reports a backtest: revenue and wear beside perfect foresight, month by month, and its best week.</summary>
    /// <param name="result">The backtest.</param>
    /// <param name="options">A title and further facts, if any.</param>
    /// <returns>The report.</returns>
    public static Report Of(BacktestResult result, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new(BacktestPage.Write(result, options ?? new()));
    }

    /// <summary>
    /// Reports an appraisal for an investor: its headline figures and assumptions, cash flow, health and operation.
    /// </summary>
    /// <param name="result">The appraisal.</param>
    /// <param name="options">A title and further facts, if any.</param>
    /// <returns>The report.</returns>
    public static Report Of(AppraisalResult result, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new(AppraisalPage.Write(result, options ?? new()));
    }

    /// <summary>Reports a sweep of solves: its best row, how each key moves the value, and the rows.</summary>
    /// <param name="rows">The rows of one sweep. They are read once, and only their headline figures are kept.</param>
    /// <param name="options">A title and further facts, if any.</param>
    /// <returns>The report.</returns>
    /// <exception cref="InvalidInputException">There are no rows, or they vary different keys.</exception>
    public static Report Of(IEnumerable<SweepRow> rows, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return new(SweepPage.Write(SweepFigures.Of(rows), options ?? new()));
    }

    /// <summary>Reports a sweep of appraisals, ranked by their net present value less their capital cost.</summary>
    /// <inheritdoc cref="Of(IEnumerable{SweepRow}, ReportOptions)"/>
    public static Report Of(IEnumerable<AppraisalRow> rows, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return new(SweepPage.Write(SweepFigures.Of(rows), options ?? new()));
    }

    /// <summary>Writes the page to a file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.WriteText(path, writer => writer.Write(Html));
}
