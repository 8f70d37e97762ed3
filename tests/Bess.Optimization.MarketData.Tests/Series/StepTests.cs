using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class StepTests
{
    private const string Start = "2025-09-30T00:00Z";
    private const double Gap = double.NaN;
    private static readonly DateTime Midnight = new(2025, 9, 30);

    /// <summary>Rows at so many minutes after midnight, priced 1, 2, 3 and so on.</summary>
    private static string At(params int[] minutes) =>
        "time,price\n" + Lines(minutes.Length, i => $"{Midnight.AddMinutes(minutes[i]):s}Z,{i + 1}");

    private static IEnumerable<int> Every(int minutes, int from, int count) =>
        Enumerable.Range(0, count).Select(i => from + (i * minutes));

    private static IEnumerable<double> Quartered(int hours) => Rising(hours).SelectMany(price => Enumerable.Repeat(price, 4));

    [Fact]
    public void Hours_followed_by_quarters_are_held_at_quarters() =>
        Read(At([.. Every(60, 0, 24), .. Every(15, 1440, 3)])).Holds(Start, 15, [.. Quartered(24), 25, 26, 27])
            .Warns("from 60 to 15 minutes");

    [Fact]
    public void The_step_may_change_where_the_stamps_mark_ends() =>
        Read(At([.. Every(60, 60, 24), .. Every(15, 1455, 3)]), new() { Stamps = StampPosition.End })
            .Holds(Start, 15, [.. Quartered(24), 25, 26, 27]);

    [Fact]
    public void A_gap_among_the_hours_stays_a_gap_when_the_step_changes() =>
        Read(At([.. Every(60, 0, 8), 540, .. Every(15, 600, 3)]))
            .Holds(Start, 15, [.. Quartered(8), Gap, Gap, Gap, Gap, 9, 9, 9, 9, 10, 11, 12]);

    [Fact]
    public void Gaps_are_not_taken_for_a_longer_step() =>
        Read(At(0, 15, 30, 90, 150, 165, 195, 225))
            .Holds(Start, 15, 1, 2, 3, Gap, Gap, Gap, 4, Gap, Gap, Gap, 5, 6, Gap, 7, Gap, 8).Warns("8 intervals, in 4 gaps");

    [Fact]
    public void Hours_with_more_gaps_than_neighbours_are_still_hours() =>
        Read(At(0, 60, 180, 300)).Holds(Start, 60, 1, 2, Gap, 3, Gap, 4);

    [Fact]
    public void A_price_in_every_fourth_row_is_hourly_unless_the_step_is_given()
    {
        string text = "time,price\n" + Lines(12,
            i => $"{Midnight.AddMinutes(15 * i):s}Z/{Midnight.AddMinutes(15 * (i + 1)):s}Z,{(i % 4 == 0 ? (i / 4) + 1 : null)}");
        Read(text).Holds(Start, 60, 1, 2, 3).Warns("9 rows");
        Read(text, new() { StepMinutes = 15 }).Holds(Start, 15, 1, Gap, Gap, Gap, 2, Gap, Gap, Gap, 3);
    }

    [Fact]
    public void A_stray_time_is_refused_with_its_line() => Refusal(At(0, 60, 120, 127, 180, 240)).Names("line 5", "60 minutes");

    [Fact]
    public void A_step_that_does_not_divide_a_day_is_refused() => Refusal(At(0, 7, 14)).Names("7 minutes apart");

    [Fact]
    public void One_row_needs_its_step()
    {
        Refusal(At(0)).Names("--step");
        Read(At(0), new() { StepMinutes = 30 }).Holds(Start, 30, 1);
    }

    [Fact]
    public void A_given_step_longer_than_the_rows_is_refused() =>
        Refusal(At(0, 15, 30), new() { StepMinutes = 60 }).Names("line 3");

    [Fact]
    public void A_row_given_twice_counts_once() => Read(At(0, 60) + $"{Start},1").Holds(Start, 60, 1, 2).Warns("line 4");
}
