namespace Bess.Optimization;

/// <summary>
/// Trades on prices as they come: it forecasts their distribution, prices wear from the last year, and gives decisions and bids.
/// A backtest runs this same object. Its answers follow from the prices alone, so a new trader that is given the same history,
/// from the same first price, goes on just as the old one would have. One thread uses it at a time.
/// </summary>
public sealed class LiveTrader : IDisposable
{
    /// <summary>A trader that must forecast the present day idles until it has learnt from this many.</summary>
    internal const int LeastDays = 2;

    private readonly TraderBrief brief;
    private readonly PriceLog log;
    private readonly Lookout lookout;
    private (int End, PlanningAge Age, TradingPlan Plan)? current;
    private bool isDisposed;

    /// <summary>Checks a scenario and takes in the prices so far. They are learnt from when the first answer is wanted.</summary>
    /// <param name="history">
    /// The traded prices so far; a year or two is best. They are resampled to the scenario's step, and their zone is the
    /// market's.
    /// </param>
    /// <param name="scenario">The battery and its costs; the paper's case if not given.</param>
    /// <param name="options">What is known ahead, and the price of wear.</param>
    /// <param name="plugIns">Your own models of the battery, if any.</param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public LiveTrader(PriceSeries history, Scenario? scenario = null, TraderOptions? options = null, PlugIns? plugIns = null)
        : this(TraderStart.Of(history, scenario, options ?? new(), plugIns))
    {
    }

    internal LiveTrader(TraderStart start)
    {
        brief = start.Brief;
        log = start.Log;
        lookout = new(log, brief);
        Warnings = start.Warnings;
    }

    /// <summary>How long each decision holds: the scenario's step.</summary>
    public TimeSpan Step => log.Step;

    /// <summary>What the user should know about the scenario and the history.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether, as of the last answer, the rest of the battery's life is worth less than its salvage value.</summary>
    public bool AdvisesRetirement => current?.Plan.Wear.Retires ?? false;

    /// <summary>From how many prices the last answer had learnt.</summary>
    internal int PricesLearnt { get; private set; }

    /// <summary>Whether that was enough to trade.</summary>
    internal bool IsReady => brief.KnowsDay || PricesLearnt >= LeastDays * log.StepsPerDay;

    /// <summary>
    /// Takes a step's traded price. For <see cref="BacktestStrategy.DayAhead"/>, add a whole local day before deciding in it.
    /// </summary>
    /// <param name="time">Any instant in a step after the last one added. Steps that are passed over are gaps.</param>
    /// <param name="pricePerMegawattHour">NaN for a gap.</param>
    /// <exception cref="InvalidInputException">The step is not later than the last, or the price is infinite.</exception>
    public void Add(DateTimeOffset time, double pricePerMegawattHour) => log.Add(log.StepOf(time), pricePerMegawattHour);

    /// <summary>
    /// For <see cref="BacktestStrategy.Forecast"/>, takes a step's price that is known ahead. Add a local day's before its first
    /// traded price; they are used from then on.
    /// </summary>
    /// <param name="time">Any instant in a step after the last one added. Steps that are passed over are gaps.</param>
    /// <param name="pricePerMegawattHour">NaN for a gap.</param>
    /// <exception cref="InvalidInputException">It comes too late, it is infinite, or the strategy is another.</exception>
    public void AddForecast(DateTimeOffset time, double pricePerMegawattHour) =>
        log.AddForecast(log.StepOf(time), pricePerMegawattHour);

    /// <summary>
    /// What to do in a step whose price has been added. In a gap, or with under two days to learn from, it idles.
    /// </summary>
    /// <param name="time">Any instant in the step. Ask in the order of time.</param>
    /// <param name="stateOfCharge">From 0 to 1, as a share of the present capacity.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost.</param>
    /// <param name="calendarLoss">For a cell, the part of that which calendar wear has caused; half if not given.</param>
    /// <returns>The power to hold for a whole <see cref="Step"/>, and the state of charge after it.</returns>
    /// <exception cref="InvalidInputException">A value is out of range, or the step's price has not been added.</exception>
    public Decision Decide(DateTimeOffset time, double stateOfCharge, double capacityLoss, double? calendarLoss = null)
    {
        int step = StepUpTo(time, log.Count - 1);
        return ChoiceIn(step, stateOfCharge, capacityLoss, calendarLoss).At(log.Prices[step]);
    }

    /// <summary>
    /// The power to offer at every price, in the step after the last one added or in that of a decision. It is what
    /// <see cref="Decide"/> then does, except where the step's price starts a new plan: each hour, or each day if that is known.
    /// </summary>
    /// <param name="time">Any instant in the step.</param>
    /// <param name="stateOfCharge">At the start of the step, from 0 to 1.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost.</param>
    /// <param name="calendarLoss">For a cell, the part of that which calendar wear has caused; half if not given.</param>
    /// <returns>A curve whose power never rises with the price.</returns>
    /// <exception cref="InvalidInputException">A value is out of range, or the step before has not been added.</exception>
    public BidCurve Bids(DateTimeOffset time, double stateOfCharge, double capacityLoss, double? calendarLoss = null)
    {
        StepChoice choice = ChoiceIn(StepUpTo(time, log.Count), stateOfCharge, capacityLoss, calendarLoss);
        return new(choice.PointPrices, stateOfCharge, choice.At);
    }

    /// <summary>Gives back the memory of the plans.</summary>
    public void Dispose()
    {
        isDisposed = true;
        current?.Plan.Dispose();
    }

    private int StepUpTo(DateTimeOffset time, int last)
    {
        int step = log.StepOf(time);
        return step <= last
            ? step
            : throw InputErrors.Error(
                $"The trader has prices only until {log.TimeAt(log.Count):yyyy-MM-dd HH:mm zzz}, and is asked about",
                $"{time:yyyy-MM-dd HH:mm zzz}. Add the price first, or NaN if there is none.");
    }

    private StepChoice ChoiceIn(int step, double stateOfCharge, double capacityLoss, double? calendarLoss)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        Plant plant = brief.Plant;
        InputErrors errors = new();
        errors.Share("The state of charge", stateOfCharge);
        errors.CheckAge(capacityLoss, calendarLoss, plant.Battery.EndOfLife);
        errors.ThrowIfAny();

        Prospect prospect = lookout.At(Math.Min(step, log.Count - 1));
        PricesLearnt = prospect.PricesLearnt;
        TradingPlan plan = PlanFor(prospect, PlanningAge.Of(plant, capacityLoss, calendarLoss, brief.HoldHealth));
        BatteryMove stay = new(capacityLoss, stateOfCharge, stateOfCharge, plant.Grid.Hours);
        return new(plant, plan.At(prospect, step), stay) { Idles = !IsReady };
    }

    /// <summary>Brings the battery's table and the price of wear up to date, where that is due.</summary>
    private TradingPlan PlanFor(Prospect prospect, PlanningAge age)
    {
        int refit = log.LastRefit(prospect.First);
        int end = brief.KnowsDay ? Math.Min(log.DayOf(refit).End, prospect.Known) : refit;
        if (current is { } last && last.End == end && last.Age == age)
        {
            return last.Plan;
        }

        Range window = Math.Max(0, end - (PastPrices.WindowDays * log.StepsPerDay))..end;
        ReadOnlySpan<double> past = log.Prices[window], expected = lookout.Expected.IsEmpty ? [] : lookout.Expected[window];
        TradingPlan plan = new(brief.Plant, WearEstimate.Of(brief, past, expected, age), past.LargestPrice());
        current?.Plan.Dispose();
        current = (end, age, plan);
        return plan;
    }
}
