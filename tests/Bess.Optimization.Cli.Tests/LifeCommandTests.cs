using System.Text.Json;

namespace Bess.Optimization.Cli.Tests;

public class LifeCommandTests : ToolTest
{
    private const string Small = "--set Resolution:StepMinutes=60 --set Resolution:StateOfChargePoints=41 --set Prices:Points=11";

    [Fact]
    public void Solve_and_decide_fit_a_screen_unless_asked_for_everything()
    {
        const string Solve =
            $"solve {Small} --set Cell:Model=NmcPouch50Ah --set Cell:Celsius=20,20,20,25,25,30,30,30,25,25,20,20";
        const string Decide = "decide --policy ~p.policy --time 2024-01-01T03:00 --price 20 --soc 0.5 --capacity-loss 0.1";

        string brief = Text($"{Solve} --out ~p.policy");

        Assert.InRange(Lines(brief), 10, 24);
        Assert.Contains("twelve temperatures", brief, StringComparison.Ordinal);
        Assert.Equal(Lines(brief) + 30 - 7 - 1, Lines(Text($"{Solve} --all-slices")));
        Assert.InRange(Lines(Text(Decide)), 8, 24);
        Assert.InRange(Lines(Text($"{Decide} --all-bids")) - Json(Decide).GetProperty("bids").GetArrayLength(), 6, 7);
    }

    [Fact]
    public void Solve_splits_the_loss_and_names_the_law_that_a_datasheet_scales()
    {
        JsonElement json = Json($"solve {Coarse} --set Datasheet:CycleLife=3000");

        Assert.Equal(0.3, Number(json, "calendarLoss") + Number(json, "cyclingLoss"), 1e-9);
        Assert.Equal(
            Number(json, "cyclingLoss"),
            json.GetProperty("slices").EnumerateArray().Sum(slice => Number(slice, "cyclingLoss")),
            1e-12);
        Assert.Contains("Cell:Model", json.GetProperty("assumptions")[0].GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Decide_warns_of_a_state_outside_the_window()
    {
        Text($"solve {Coarse} --set Battery:MinStateOfCharge=0.15 --out ~p.policy");

        string error = Run("decide --policy ~p.policy --time 2024-01-01T03:00 --price 20 --soc 0.02 --capacity-loss 0.1").Error;

        Assert.Contains("outside the window", error, StringComparison.Ordinal);
    }

    [Fact]
    public void Simulate_lives_the_rest_of_a_life_on_one_screen()
    {
        const string Simulate = $"simulate {Coarse} --runs 1 --set Cell:Model=NmcPouch50Ah --set Cell:CalendarScale=20";

        double whole = Years(""), rest = Years("--capacity-loss 0.25");

        Assert.InRange(rest, 0.01 * whole, 0.6 * whole);
        Assert.NotEqual(rest, Years("--capacity-loss 0.25 --calendar-loss 0.01"));
        Assert.InRange(Lines(Text($"{Simulate} --capacity-loss 0.25 --out ~life.csv")), 5, 24);

        double Years(string flags) => Number(Json($"{Simulate} {flags}".Trim()).GetProperty("lifetimeYears"), "mean");
    }

    private static int Lines(string text) => text.Count(character => character == '\n');
}
