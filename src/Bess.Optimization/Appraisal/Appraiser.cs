namespace Bess.Optimization;

/// <summary>
/// Finds what a battery is worth on a price curve: the schedule with the greatest net present value over the project, with wear
/// priced by its effect on the rest of life. Every figure is what that schedule earns when the battery is aged exactly.
/// </summary>
public sealed class Appraiser
{
    private readonly Scenario scenario;
    private readonly PlugIns? plugIns;

    /// <summary>Checks a scenario. Later changes to it do not reach the appraiser.</summary>
    /// <param name="scenario">The battery and the project; the paper's battery for 20 years if not given.</param>
    /// <param name="plugIns">Your own models, if any. A price model and a solver play no part.</param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public Appraiser(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        this.scenario = scenario?.Copy() ?? new();
        this.plugIns = plugIns;
        InputErrors.Check(errors => this.scenario.Check(errors));
    }

    /// <summary>Appraises a battery that trades energy alone, from new and empty.</summary>
    /// <param name="prices">A curve of any length. It is repeated for as long as the project lasts.</param>
    /// <param name="request">What to ask; by default the best schedule over the whole project.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The value, each year's figures and every step.</returns>
    /// <exception cref="InvalidInputException">A setting is wrong, or the project is too long.</exception>
    public AppraisalResult Run(
        PriceSeries prices,
        AppraisalRequest? request = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) => Run(new MarketSeries(prices), request, progress, cancellationToken);

    /// <summary>
    /// Appraises a battery from new and empty, on a site or with reserves if there are series for them. Several appraisals can
    /// run at once, and the same input gives the same bits on any number of threads.
    /// </summary>
    /// <param name="market">The series. They are repeated for as long as the project lasts.</param>
    /// <param name="request">What to ask; by default the best schedule over the whole project.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The value, each year's figures and every step.</returns>
    /// <exception cref="InvalidInputException">
    /// A setting is wrong, the series do not fit together, the project is too long, or a site's import limit cannot be kept.
    /// </exception>
    public AppraisalResult Run(
        MarketSeries market,
        AppraisalRequest? request = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(market, request ?? new(), scenario.Solver.Threads(), progress, cancellationToken);

    internal AppraisalResult Run(
        MarketSeries market,
        AppraisalRequest request,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(market);
        InputErrors.Check(errors => errors.Between("The wear cost per MWh", request.WearCostPerMegawattHour, 0, Ceilings.Price));
        Plant plant = new(market.WithStep(scenario), plugIns, splitsMoves: true);
        Remarks remarks = new();
        remarks.Warnings.AddRange(plant.Warnings);
        remarks.Assumptions.AddRange(plant.Notes);
        AppraisalOptions project = plant.Scenario.Appraisal;
        Timeline timeline = new(market, plant, request.Once ? null : project.Years, project, remarks);
        Lives lives = new(timeline, plant, threads, cancellationToken)
        {
            Progress = ProgressPart.Of(progress, 0, request.Compare ? 0.6 : 1),
        };
        Life best = request.WearCostPerMegawattHour is { } flat ? lives.Live(WearPricing.Flat(flat)) : WearSearch.Best(lives);
        best.Ledger.CheckImportLimit();

        AppraisalComparison? comparison = null;
        if (request.Compare)
        {
            lives.Progress = ProgressPart.Of(progress, 0.6, 1);
            comparison = FlatCostSearch.Compare(lives);
        }

        AppraisalRemarks.Add(best, plant, request, remarks);
        AppraisalResult result = new(best, plant, request, comparison, remarks);
        progress?.Report(1);
        return result;
    }
}
