using System.IO.Hashing;
using MathNet.Numerics.Random;

namespace Bess.Optimization;

/// <summary>
/// Lives a battery's whole life from new and empty, with continuous ageing and prices drawn from the price model.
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
    /// <param name="options">The number of lives and the seed; 100 and 1 if not given.</param>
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
        Workers.Run(
            lives.Length,
            plant.Scenario.Solver.Threads(),
            run => lives[run] = Sum(Trajectory(controller(), options.Seed, run), cancellationToken),
            progress,
            cancellationToken);
        return new(lives, plant.Warnings);
    }

    /// <summary>One life, step by step, computed as it is read. It starts on Monday, 1 January 2001.</summary>
    /// <param name="controller">Operates the battery.</param>
    /// <param name="seed">As <see cref="SimulationOptions.Seed"/>.</param>
    /// <param name="run">Which of that seed's lives, from 0: the same that <see cref="Run"/> has at that place.</param>
    /// <returns>Every step until the battery is retired.</returns>
    /// <exception cref="InvalidInputException">A model or the controller gave an unusable answer.</exception>
    public IEnumerable<ScheduleStep> Trajectory(IController controller, int seed = 1, int run = 0)
    {
        ArgumentNullException.ThrowIfNull(controller);
        return Live(controller, plant.RetirementUnder(controller), seed, run);
    }

    /// <summary>Hashed, so that neighbouring seeds and runs give unrelated prices.</summary>
    private static Xoshiro256StarStar RandomFor(int seed, int run) =>
        new((int)XxHash32.HashToUInt32(BitConverter.GetBytes(run), seed), threadSafe: false);

    private IEnumerable<ScheduleStep> Live(IController controller, double retirement, int seed, int run)
    {
        using IEnumerator<double> prices = plant.Prices.SamplePrices(plant.Grid.Step, RandomFor(seed, run)).GetEnumerator();
        Operation operation = new(plant, losses: default) { IsClockOnly = true };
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
