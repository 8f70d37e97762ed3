using System.Diagnostics;
using System.Text.Json;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Benchmarks;

/// <summary>
/// Appraisals beside the time that HiGHS needs for one year of the same case as a linear program, without ageing.
/// </summary>
/// <param name="shared">Holds the cases, their series, and the script that audits a schedule and times HiGHS.</param>
/// <param name="python">With SciPy and pandas.</param>
/// <param name="tool">This commit's installed <c>bess</c>.</param>
internal sealed class LinearPrograms(DirectoryInfo shared, string python, FileInfo tool)
{
    /// <summary>The measured cell of every timed life.</summary>
    private static readonly string[] Cell = ["Cell:Model=LfpSony3Ah", PaperCase.Discount, PaperCase.TwoThreads];

    private const string Prices = "prices/de-lu-hourly-2019-2024.csv", Reserves = "reserves/de-2024.csv";
    private const string Solar = "--solar site/solar-pvgis-2023.csv";

    /// <summary>That cell in a 0.5 C battery that is retired at 80 %.</summary>
    public static string[] HalfC { get; } =
    [
        .. Cell, "Battery:MaxChargeCRate=0.5", "Battery:MaxDischargeCRate=0.5", "Inverter:RatedKilowatts=96",
        "Degradation:EndOfLifeCapacityLoss=0.2",
    ];

    public Goal[] Goals()
    {
        string arbitrage = Config("arbitrage"), reserves = $"{Config("reserves")} --reserves {Reserves}";
        string house = $"{Config("house")} --load site/load-house-2019.csv --load-unit W {Solar}";
        string factory = $"{Config("factory")} --load site/load-factory-2018.csv {Solar}";
        PriceSeries prices = PriceFile.Read(PathOf(Prices)).Series.Between(new(2024, 1, 1), null);
        MarketSeries stacked = new(prices) { Reserves = ReserveFile.Read(PathOf(Reserves)).Series };
        (double plain, double withReserves) = (Highs(arbitrage, runs: 9), Highs(reserves, runs: 3));
        return
        [
            new("HiGHS over one year's best schedule, warm", plain / Warm("arbitrage", new(prices), runs: 401), AtLeast: 50),
            new("Twenty years with a cell over HiGHS's one", Whole("", HalfC, runs: 9) / plain, AtMost: 4),
            new("One year with reserves, warm, over HiGHS's", Warm("reserves", stacked, runs: 3) / withReserves, AtMost: 1),
            new("Twenty years with reserves over HiGHS's one", Whole(reserves, Cell, runs: 1) / withReserves, AtMost: 30),
            new("The house's twenty years over HiGHS's", Whole(house, Cell, runs: 1) / Highs(house, runs: 1), AtMost: 4),
            new("The factory's twenty over HiGHS's", Whole(factory, Cell, runs: 1) / Highs(factory, runs: 1), AtMost: 20),
        ];
    }

    private static string ScenarioOf(string name) => $"reference/linear/{name}.scenario.json";

    private static string Config(string name) => $"--config {ScenarioOf(name)}";

    private static double Median(string label, int runs, Func<double> seconds)
    {
        double median = Enumerable.Range(0, runs).Select(_ => seconds()).Order().ElementAt(runs / 2);
        Console.WriteLine($"{1000 * median,10:F1} ms  {label}");
        return median;
    }

    private static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private string PathOf(string file) => Path.Combine(shared.FullName, file);

    /// <summary>The script fails if the schedule breaks a rule.</summary>
    private double Highs(string flags, int runs)
    {
        string schedule = Path.GetTempFileName(), scenario = flags.Split(' ')[1];
        try
        {
            Appraise($"{flags} --once --out \"{schedule}\"");
            return Median($"HiGHS on {scenario}", runs, () =>
            {
                using var audit = JsonDocument.Parse(Run(python, $"yardstick/best_possible.py {scenario} \"{schedule}\""));
                return audit.RootElement.GetProperty("highsSeconds").GetDouble();
            });
        }
        finally
        {
            File.Delete(schedule);
        }
    }

    private double Warm(string name, MarketSeries market, int runs)
    {
        Appraiser appraiser = new(Scenario.Load(PathOf(ScenarioOf(name)), PaperCase.TwoThreads));
        return Median($"one year of {name}, warm", runs, () => Seconds(() => appraiser.Run(market, new() { Once = true })));
    }

    private double Whole(string flags, string[] settings, int runs) =>
        Median(
            $"bess appraise {flags}", runs, () => Seconds(() => Appraise($"{flags} --set {string.Join(" --set ", settings)}")));

    private void Appraise(string flags) => Run(tool.FullName, $"appraise --prices {Prices} --from 2024-01-01 {flags}");

    private string Run(string program, string arguments) => Programs.Output(program, arguments, shared.FullName);
}
