using System.CommandLine;

namespace Bess.Optimization.Cli;

/// <summary><c>--config</c> and <c>--set</c>.</summary>
internal sealed class ScenarioFlags
{
    private readonly Option<string> config = Flags.File(
        "--config",
        "A scenario in JSON. What it leaves out is the paper's case.");
    private readonly Option<string[]> set = Flags.Many(
        "--set",
        "Section:Key=Value",
        "Set one key of the scenario; repeatable. It wins over --config.");

    public ScenarioFlags(Command command)
    {
        command.Add(config);
        command.Add(set);
    }

    public bool AreGiven(Call call) => call.Has(config) || call.Has(set);

    /// <summary>The scenario of the flags; without <c>--config</c>, the settings apply to <paramref name="basis"/>.</summary>
    public Scenario Read(Call call, Func<Scenario>? basis = null) =>
        call.Get(config) is { } path
            ? Scenario.Load(path, call.Get(set) ?? [])
            : (basis?.Invoke() ?? new()).With(call.Get(set) ?? []);

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        call.Get(config) is { } path ? [new("Scenario file", path)] : [];
}
