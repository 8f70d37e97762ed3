using System.CommandLine;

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
    public void The_first_scenario_solves_and_is_never_overwritten()
    {
        Assert.Equal(Folder.PathOf("bess.schema.json"), Json("init ~battery.json").GetProperty("schema").GetString());
        Assert.Equal(2000, Number(Json($"solve --config ~battery.json {Coarse}"), "battery.energyKilowattHours"), 1e-3);
        Assert.Equal(2, Run("init ~battery.json").Status);
        Assert.Equal(2, Run("init ~absent/battery.json").Status);
        Assert.Equal(2, Run("init --force").Status);
    }

    [Fact]
    public void No_rehearsal_fails_unseen()
    {
        Action[] toys = [.. Catalogue.All.Select(entry => Rehearsal.For(entry.Name)).OfType<Action>().Distinct()];

        Assert.NotEmpty(toys);
        Assert.All(toys, toy => Assert.Null(Record.Exception(toy)));
    }
}
