using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class ClockTests
{
    private const string Autumn = "time,price\n2023-10-29 01:00,1\n2023-10-29 02:00,2\n2023-10-29 02:00,3\n2023-10-29 03:00,4";

    [Fact]
    public void A_repeated_hour_needs_a_zone()
    {
        Refusal(Autumn).Names("line 4", "--zone");
        Assert.Empty(Read(Autumn, Berlin with { Unit = "EUR/MWh" }).Holds("2023-10-28T23:00Z", 60, 1, 2, 3, 4).Warnings);
    }

    [Fact]
    public void A_title_may_name_the_zone() =>
        Read("Time zone: Europe/Paris\n" + Autumn).Holds("2023-10-28T23:00Z", 60, 1, 2, 3, 4);

    [Fact]
    public void Times_without_a_zone_are_read_as_UTC_with_a_warning() =>
        Read("time,price\n2023-10-28 01:00,5\n2023-10-28 02:00,6").Holds("2023-10-28T01:00Z", 60, 5, 6).Warns("--zone");

    [Fact]
    public void A_price_in_a_skipped_hour_is_refused() =>
        Refusal("time,price\n2023-03-26 01:00,1\n2023-03-26 02:00,2", Berlin).Names("line 3", "--zone +01:00");

    [Fact]
    public void A_file_with_one_row_for_the_repeated_hour_has_a_gap() =>
        Read("time,price\n2023-10-29 01:00,1\n2023-10-29 02:00,2\n2023-10-29 03:00,4", Berlin)
            .Holds("2023-10-28T23:00Z", 60, 1, 2, double.NaN, 4);

    [Fact]
    public void Shuffled_rows_are_sorted_and_the_doubt_about_their_repeated_hour_is_told()
    {
        int[] hours = [9, 2, 14, 5, 20, 0, 11, 2, 17, 3, 22, 7, 12, 1, 19, 4, 15, 6, 23, 8, 21, 10, 18, 13, 16];
        Read(Lines(25, i => $"2023-10-29 {hours[i]}:00,{hours[i] + (hours[i] > 2 || i == 7 ? 2 : 1)}"), Berlin)
            .Holds("2023-10-28T22:00Z", 60, Rising(25)).Warns("in no order");
    }

    [Theory]
    [InlineData("time,price\n2023-07-01T00:00Z,1\n2023-07-01T01:00Z,2")]
    [InlineData("time (UTC),price\n2023-07-01 00:00,1\n2023-07-01 01:00,2")]
    [InlineData("time,tz,price\n2023-06-30 20:00,EDT,1\n2023-06-30 21:00,EDT,2")]
    public void Where_the_file_fixes_its_instants_the_zone_only_sets_the_time_of_day(string text) =>
        Assert.Equal(2, Read(text, Berlin).Holds("2023-07-01T00:00Z", 60, 1, 2).Series.TimeAt(0).Hour);

    [Fact]
    public void A_local_column_beside_UTC_shows_the_zone() => Assert.Equal(
        "Europe/London",
        Read("local,utc,price\n2023-10-29 01:00,2023-10-29 00:00,1\n2023-10-29 01:00,2023-10-29 01:00,2")
            .Holds("2023-10-29T00:00Z", 60, 1, 2).Series.Zone.Id);

    [Fact]
    public void A_wrong_offset_that_collides_with_another_row_gives_way_to_the_clock() =>
        Read(Lines(12, i => $"2023-01-05T{i:00}:00+0{(i == 4 ? 0 : 1)}:00,{i + 1}")).Holds("2023-01-04T23:00Z", 60, Rising(12))
            .Warns("line 5");

    [Fact]
    public void A_different_offset_for_the_right_instant_stands() =>
        Read(Lines(12, i => $"2023-01-05T{(i == 4 ? 3 : i):00}:00+0{(i == 4 ? 0 : 1)}:00,{i + 1}"))
            .Holds("2023-01-04T23:00Z", 60, Rising(12));

    [Theory]
    [InlineData("Hour", "2023-10-29", 25, "2023-10-28T22:00Z", 60)]
    [InlineData("Hour ending", "2023-03-26", 23, "2023-03-25T23:00Z", 60)]
    [InlineData("Settlement Period", "2023-10-29", 50, "2023-10-28T22:00Z", 30)]
    [InlineData("Settlement Period", "2023-03-26", 46, "2023-03-25T23:00Z", 30)]
    [InlineData("Koma", "2023-06-01", 48, "2023-05-31T22:00Z", 30)]
    [InlineData("Period", "2023-06-01", 96, "2023-05-31T22:00Z", 15)]
    public void Numbered_intervals_count_from_midnight_on_a_day_of_any_length(
        string header, string date, int count, string start, int minutes) =>
        Read($"Date,{header},Price\n" + Lines(count, i => $"{date},{i + 1},{i + 1}"), Berlin)
            .Holds(start, minutes, Rising(count));

    [Fact]
    public void A_24th_hour_on_a_day_of_23_is_refused_with_the_offset_of_standard_time() =>
        Refusal("Date,Hour,Price\n" + Lines(48, i => $"2023-03-{12 + (i / 24)},{(i % 24) + 1},{i}"),
            new() { Zone = "America/Toronto" })
            .Names("line 25", "--zone -05:00");

    [Fact]
    public void Hour_24_belongs_to_its_own_day_when_the_order_of_dates_is_in_question() =>
        Read("Date (hour ending),Price\n" + Lines(48, i => $"02/0{3 + (i / 24)}/2023 {(i % 24) + 1:00},{i + 1}"))
            .Holds("2023-02-03T00:00Z", 60, Rising(48));

    [Fact]
    public void A_25th_hour_needs_a_zone() =>
        Refusal("Date,Hour,Price\n" + Lines(25, i => $"2023-10-29,{i + 1},7")).Names("line 26", "--zone");

    [Fact]
    public void Days_that_run_from_one_to_24_o_clock_are_stamped_at_the_end() =>
        Read("Date,Time,Price\n" + Lines(24, i => $"2023-06-01,{i + 1:00}:00,{i + 1}"))
            .Holds("2023-06-01T00:00Z", 60, Rising(24)).Warns("--stamps start");
}
