using System.IO.Hashing;
using MathNet.Numerics.Random;

namespace Bess.Optimization;

/// <summary>
/// Lives a battery's life from empty, when new or at any age, with continuous ageing and prices drawn from the price model.
/// </summary>
public sealed class Simulator
{
    private const int MaxRuns = 1_000_000;
    private const int MaxYears = 1000;

    /// <summary>A Monday at midnight. Simulated time has no daylight saving.</summary>
    private static readonly DateTimeOffset Start = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Plant plant;

    /// <summary>Checks a scenario and builds its models. Later changes to the scenario do not reach them.</summary>
    /// <param name="scenario">The battery and its market; the paper's case if not given.</param>
    /// <param name="plugIns">Your own models, if any.</param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public Simulator(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        plant = new(scenario, plugIns);
        plant.Warnings.AddRange(plant.Given.RefuseMarkets("simulate"));
    }

    /// <summary>Simulates many lives in parallel. The result does not depend on the number of threads.</summary>
    /// <param name="controller">
    /// Gives the controller of a life, such as <c>() => policy</c>. A <see cref="Policy"/> also says when to retire.
    /// </param>
    /// <param name="options">The number of lives, the seed and the age; 100, 1 and new if not given.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Revenue, life and net present value over the runs.</returns>
    /// <exception cref="InvalidInputException">
    /// An option is out of range, or a model or the controller gave an unusable answer.
    /// </exception>
    public SimulationResult Run(
        Func<IController> controller,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(controller);
        options ??= new();
        InputErrors.Check(errors => errors.Between("The number of runs", options.Runs, 1, MaxRuns));
        var lives = new SimulatedLife[options.Runs];
        List<string> warnings = [.. plant.Warnings];
        IController first = Checked(controller());
        Doses losses = StartingLosses(first, options, warnings, cancellationToken);
        Workers.Run(
            lives.Length,
            plant.Scenario.Solver.Threads(),
            run => lives[run] = Sum(Live(run == 0 ? first : Checked(controller()), losses, options.Seed, run), cancellationToken),
            progress,
            cancellationToken);
        return new(lives, warnings);
    }

    /// <summary>One life, step by step, computed as it is read. It starts on Monday, 1 January 2001.</summary>
    /// <param name="controller">Operates the battery.</param>
    /// <param name="seed">As <see cref="SimulationOptions.Seed"/>.</param>
    /// <param name="run">Which of that seed's lives, from 0: the same that <see cref="Run"/> has at that place.</param>
    /// <returns>Every step until the battery is retired.</returns>
    /// <exception cref="InvalidInputException">A model or the controller gave an unusable answer.</exception>
    public IEnumerable<ScheduleStep> Trajectory(IController controller, int seed = 1, int run = 0) =>
        Live(Checked(controller), losses: default, seed, run);

    /// <summary>The same from any age: the life that <see cref="Run"/> has at a place, with these options.</summary>
    /// <param name="controller">Operates the battery.</param>
    /// <param name="options">The seed and the age.</param>
    /// <param name="run">Which of that seed's lives, from 0.</param>
    /// <returns>Every step until the battery is retired.</returns>
    /// <exception cref="InvalidInputException">
    /// An option is out of range, or a model or the controller gave an unusable answer.
    /// </exception>
    public IEnumerable<ScheduleStep> TrajectoryFrom(IController controller, SimulationOptions options, int run = 0)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Live(Checked(controller), StartingLosses(controller, options, warnings: [], default), options.Seed, run);
    }

    private static IController Checked(IController controller) =>
        controller ?? throw new ArgumentNullException(nameof(controller));

    /// <summary>Hashed, so that neighbouring seeds and runs give unrelated prices.</summary>
    private static Xoshiro256StarStar RandomFor(int seed, int run) =>
        new((int)XxHash32.HashToUInt32(BitConverter.GetBytes(run), seed), threadSafe: false);

    /// <summary>As the user splits the loss, or a policy expects it, or else a solve does.</summary>
    private Doses StartingLosses(
        IController controller, SimulationOptions options, List<string> warnings, CancellationToken token)
    {
        double loss = options.CapacityLoss;
        InputErrors.Check(errors => errors.CheckAge(loss, options.CalendarLoss, plant.Battery.EndOfLife));
        if (controller is Policy retiring && loss > 0)
        {
            retiring.CheckState(0, 0, loss);
        }

        if (options.CalendarLoss is { } calendar)
        {
            if (!plant.HasSeparateDoses)
            {
                warnings.Add("The calendar loss is not used: only a measured cell's wear depends on what caused its loss.");
            }

            return new(calendar, loss - calendar);
        }

        if (loss == 0 || !plant.HasSeparateDoses)
        {
            return new(loss, 0);
        }

        Doses expected =
            controller is Policy policy ? policy.ExpectedLosses(loss) : LifeSolver.ExpectedLosses(plant, loss, token);
        warnings.Add(InputErrors.Text(
            $"Of the capacity loss of {loss}, {expected.Calendar:G3} is taken to be calendar wear, as a solve expects.",
            $"If you know better, give the calendar loss."));
        return expected;
    }

    private IEnumerable<ScheduleStep> Live(IController controller, Doses losses, int seed, int run) =>
        Live(controller, losses, plant.RetirementUnder(controller), seed, run);

    private IEnumerable<ScheduleStep> Live(IController controller, Doses losses, double retirement, int seed, int run)
    {
        using IEnumerator<double> prices = plant.Prices.SamplePrices(plant.Grid.Step, RandomFor(seed, run)).GetEnumerator();
        Operation operation = new(plant, losses) { IsClockOnly = true };
        DateTimeOffset limit = Start.AddYears(MaxYears);
        for (DateTimeOffset time = Start; operation.CapacityLoss < retirement; time += plant.Grid.Step)
        {
            if (!prices.MoveNext() || !(Math.Abs(prices.Current) <= Ceilings.Price))
            {
                throw InputErrors.Error(
                    $"{plant.Prices.GetType().Name} gave no finite price for step {(time - Start) / plant.Grid.Step};",
                    $"it must give an endless path of them.");
            }

            yield return time < limit
                ? operation.Step(time, prices.Current, controller)
                : throw InputErrors.Error(
                    $"The battery is still alive after {MaxYears} years, the most that is simulated. Check its rates of wear.");
        }
    }

    private SimulatedLife Sum(IEnumerable<ScheduleStep> life, CancellationToken cancellationToken)
    {
        EconomicsOptions economics = plant.Scenario.Economics;
        double stepYears = plant.Grid.Hours / MarketTime.HoursPerYear, decay = Math.Exp(-economics.ForceOfInterest * stepYears);
        double revenue = 0, value = 0, discount = 1;
        long steps = 0;
        foreach (ScheduleStep step in life)
        {
            cancellationToken.ThrowIfCancellationRequested();
            revenue += step.Revenue;
            value += discount * (step.Revenue - (economics.FixedCostPerYear * stepYears));
            discount *= decay;
            steps++;
        }

        return new(revenue, steps * stepYears, value + (discount * economics.SalvageValue));
    }
}
