namespace Bess.Optimization.Cli;

/// <summary>A command that is yet to be set up, and the lines that its help ends with.</summary>
internal sealed record CommandEntry(string Name, Func<BessCommand> Create, params string[] Examples);

/// <summary>The tool's commands, in the order of its help. An example is what follows the command's name.</summary>
internal static class Catalogue
{
    public static CommandEntry[] All { get; } =
    [
        new("init", () => new InitCommand(), "battery.json", "house.json --house"),
        new(
            "appraise",
            () => new AppraiseCommand(),
            "--config battery.json --prices prices.csv --compare --report appraisal.html",
            "--config battery.json --prices prices.csv --reserves reserves.csv",
            "--config house.json --prices prices.csv --load meter.csv --solar pvgis.csv"),
        new(
            "sweep",
            () => new SweepCommand(),
            "--appraise --config battery.json --prices prices.csv --vary Datasheet:EnergyKilowattHours=1000,2000,4000",
            "--vary Economics:BuyFeePerMegawattHour=0,5,10 --out fees.csv --report fees.html"),
        new("solve", () => new SolveCommand(), "", "--config battery.json --prices prices.csv --out battery.policy"),
        new(
            "plan",
            () => new PlanCommand(),
            "--config battery.json --prices tomorrow.csv --wear-cost 20 --soc 0.5",
            "--policy battery.policy --prices tomorrow.csv --soc 0.5 --capacity-loss 0.05 --out schedule.csv"),
        new(
            "decide",
            () => new DecideCommand(),
            "--policy battery.policy --time 2025-06-01T19:00+02:00 --price 120 --soc 0.5 --capacity-loss 0.05"),
        new(
            "backtest",
            () => new BacktestCommand(),
            "--config battery.json --prices prices.csv --from 2024-01-01 --strategy day-ahead --report backtest.html"),
        new("simulate", () => new SimulateCommand(), "--policy battery.policy --runs 100"),
        new("wear", () => new WearCommand(), "log.csv --set Cell:Model=LfpPrismatic250Ah"),
        new("prices", () => new PricesCommand(), "prices.csv"),
        new("power", () => new PowerCommand(), "meter.csv"),
        new("calibrate", () => new CalibrateCommand(), "prices.csv --json"),
    ];

    public static CommandEntry? Find(string name) => Array.Find(All, entry => entry.Name == name);
}
