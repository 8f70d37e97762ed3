using System.CommandLine;
using System.Text.Json;

namespace Bess.Optimization.Cli.Tests;

/// <summary>What a newcomer meets first: the help and a scenario to start from.</summary>
public sealed class StartingTests : ToolTest
{
    public static TheoryData<string> Names => [.. Catalogue.All.Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_commands_help_gives_examples_that_it_accepts(string name)
    {
        Command root = new("bess") { Catalogue.All.Single(entry => entry.Name == name).Create() };
        string[] examples = Text($"{name} --help").Split("Example")[^1].Split("  bess ")[1..];

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(root.Parse(example.Trim()).Errors));
        Assert.Contains($"  {name} ", Text("--help"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_misspelt_command_gets_the_list_of_commands()
    {
        (int status, _, string error) = Run("apraise --once");

        Assert.Equal(2, status);
        Assert.Contains("'apraise' is not a command. Choose from: init, appraise,", error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_first_scenario_solves_and_is_never_overwritten()
    {
        Assert.Equal(Folder.PathOf("bess.schema.json"), Json("init ~battery.json").GetProperty("schema").GetString());
        Assert.Equal(2000, Number(Json($"solve --config ~battery.json {Coarse}"), "battery.energyKilowattHours"), 1e-3);
        Assert.Equal(2, Run("init ~battery.json").Status);
        Assert.Equal(2, Run("init ~absent/battery.json").Status);
        Assert.Equal(2, Run("init --force").Status);
    }

    [Fact]
    public void The_house_s_scenario_stores_noon_s_surplus_for_the_night()
    {
        Text("init ~house.json --house");
        Folder.Write("load.csv", Hours(_ => 0.5));
        Folder.Write("solar.csv", Hours(hour => hour % 24 is >= 10 and < 15 ? 4 : 0));

        JsonElement json = Json("appraise --once --config ~house.json --tariff 100 --load ~load.csv --solar ~solar.csv");

        Assert.Equal(5 / 24.0, Number(json, "site.withoutBattery.selfSufficiency"), 1e-6);
        Assert.InRange(Number(json, "site.withBattery.selfSufficiency"), 0.75, 1);

        static string Hours(Func<int, double> kilowatts) => "timestamp,kW\n" + string.Concat(Enumerable.Range(0, 7 * 24).Select(
            hour => FormattableString.Invariant($"{new DateTime(2024, 6, 3).AddHours(hour):s}Z,{kilowatts(hour)}\n")));
    }

    [Fact]
    public void No_rehearsal_fails_unseen()
    {
        Action[] toys = [.. Catalogue.All.Select(entry => Rehearsal.For(entry.Name)).OfType<Action>().Distinct()];

        Assert.NotEmpty(toys);
        Assert.All(toys, toy => Assert.Null(Record.Exception(toy)));
    }
}
