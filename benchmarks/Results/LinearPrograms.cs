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
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        try
        {
            Func<double> plain = Highs(arbitrage, scratch), withReserves = Highs(reserves, scratch);
            Func<double> year = Warm("arbitrage", new(prices), runs: 51);
            const string Best = "HiGHS over one year's best schedule, warm";
            return
            [
                new(Best, Turns.Ratio(Best, plain, year, warmUps: 3, turns: 15), AtLeast: 50),
                Within(4, "Twenty years with a cell over HiGHS's one", Whole("", HalfC), plain, turns: 9),
                Within(1, "One year with reserves, warm, over HiGHS's", Warm("reserves", stacked, runs: 1), withReserves, 5),
                Within(30, "Twenty years with reserves over HiGHS's one", Whole(reserves, Cell), withReserves),
                Within(4, "The house's twenty years over HiGHS's", Whole(house, Cell), Highs(house, scratch)),
                Within(20, "The factory's twenty over HiGHS's", Whole(factory, Cell), Highs(factory, scratch)),
            ];
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string ScenarioOf(string name) => $"reference/linear/{name}.scenario.json";

    private static string Config(string name) => $"--config {ScenarioOf(name)}";

    private static Goal Within(double times, string label, Func<double> ours, Func<double> highs, int turns = 1) =>
        new(label, Turns.Ratio(label, ours, highs, warmUps: 0, turns), AtMost: times);

    private string PathOf(string file) => Path.Combine(shared.FullName, file);

    /// <summary>The seconds of HiGHS alone, as the script gives them. It fails if the schedule breaks a rule.</summary>
    private Func<double> Highs(string flags, DirectoryInfo scratch)
    {
        string schedule = Path.Combine(scratch.FullName, $"{Guid.NewGuid()}.csv"), scenario = flags.Split(' ')[1];
        Appraise($"{flags} --once --out \"{schedule}\"");
        return () =>
        {
            using var audit = JsonDocument.Parse(Run(python, $"yardstick/best_possible.py {scenario} \"{schedule}\""));
            return audit.RootElement.GetProperty("highsSeconds").GetDouble();
        };
    }

    private Func<double> Warm(string name, MarketSeries market, int runs)
    {
        Appraiser appraiser = new(Scenario.Load(PathOf(ScenarioOf(name)), PaperCase.TwoThreads));
        return Turns.Timed(() => appraiser.Run(market, new() { Once = true }), runs);
    }

    private Func<double> Whole(string flags, string[] settings) =>
        Turns.Timed(() => Appraise($"{flags} --set {string.Join(" --set ", settings)}"));

    private void Appraise(string flags) => Run(tool.FullName, $"appraise --prices {Prices} --from 2024-01-01 {flags}");

    private string Run(string program, string arguments) => Programs.Output(program, arguments, shared.FullName);
}
