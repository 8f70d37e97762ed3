using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class HourColumnTests
{
    internal static readonly string Omie =
        "OMIE - Mercado de electricidad;Fecha Emisión :01/05/2024 - 13:20;;02/05/2024;Precio del mercado diario (EUR/MWh)\n\n"
        + $";{Cells(24, i => $"{i}", ';')};\n"
        + $"Precio marginal en el sistema español (EUR/MWh);{Cells(24, i => $"{i},00", ';')};\n"
        + $"Precio marginal en el sistema portugués (EUR/MWh);{Cells(24, _ => "9,50", ';')};\n"
        + $"Energía total (MWh);{Cells(24, _ => "20.000,0", ';')};\n";

    internal static readonly string Miso =
        "Day Ahead Market ExPost LMPs\n07/04/2024\n\n,,,All Hours-Ending are Eastern Standard Time (EST)\n"
        + $"Node,Type,Value,{Cells(24, i => $"HE {i}")}\nA,Hub,MCC,{Cells(24, _ => "0")}\nA,Hub,LMP,{Cells(24, i => $"{i}")}\n"
        + $"B,Hub,LMP,{Cells(24, _ => "9")}\n";

    internal static readonly string Epex =
        "# Prices - EPEX Spot Market Auction\n"
        + $"Delivery day,Hour 1,Hour 2,Hour 3A,Hour 3B,{Cells(21, i => $"Hour {i + 3}")},Baseload\n"
        + $"27/10/2024,{Cells(25, i => $"{i + 24}")},7\n26/10/2024,1,2,3,,{Cells(21, i => $"{i + 3}")},7\n";

    [Fact]
    public void With_the_date_in_the_title_a_row_is_chosen_as_a_column_is()
    {
        Refusal(Omie).Names("--column", "español", "portugués");
        Assert.Equal("EUR", Read(Omie, new() { Column = "español" }).Holds("2024-05-01T22:00Z", 60, Rising(24)).Series.Currency);
    }

    [Fact]
    public void Miso_keeps_standard_time_in_summer_and_its_nodes_are_chosen_by_their_rows()
    {
        Refusal(Miso).Names("--where \"Node=A\"");
        Read(Miso, new() { Where = ["Node=A"], Zone = "America/Chicago" }).Holds("2024-07-04T05:00Z", 60, Rising(24));
    }

    [Fact]
    public void The_second_third_hour_counts_only_on_the_day_that_has_it() =>
        Read(Epex).Holds("2024-10-25T22:00Z", 60, Rising(49));

    [Fact]
    public void A_short_day_may_leave_its_last_column_empty() =>
        Read(
            $"Date,{Cells(24, i => $"H{i}")}\n2024-03-31,{Cells(23, i => $"{i}")},\n2024-04-01,{Cells(24, i => $"{i + 23}")}",
            Berlin)
            .Holds("2024-03-30T23:00Z", 60, Rising(47));

    [Theory]
    [InlineData("from 0", 24)]
    [InlineData("quarters", 96)]
    [InlineData("periods", 48)]
    [InlineData("starts", 96)]
    [InlineData("ends", 48)]
    [InlineData("ranges", 24)]
    public void The_columns_may_be_numbered_or_timed(string kind, int count)
    {
        string At(int index) => $"{DateTime.UnixEpoch.AddMinutes(index * 1440 / count):HH\\:mm}";
        string heads = Cells(count, i => kind switch
        {
            "from 0" => $"{i - 1}",
            "quarters" => $"H{((i - 1) / 4) + 1}Q{((i - 1) % 4) + 1}",
            "periods" => $"Period {i}",
            "starts" => At(i - 1),
            "ends" => At(i),
            _ => $"{At(i - 1)}-{At(i)}",
        });
        Read($"Date,{heads}\n2024-06-13,{Cells(count, i => $"{i}")}\n2024-06-14,{Cells(count, i => $"{i + count}")}\nMean,1")
            .Holds("2024-06-13T00:00Z", 1440 / count, Rising(2 * count));
    }

    [Fact]
    public void Numbered_columns_beside_times_of_day_are_not_hours() =>
        Read($"time,{Cells(24, i => $"{i}")}\n2024-06-13 00:00,{Cells(24, i => $"{i}")}\n2024-06-13 01:00,{Cells(24, _ => "9")}",
            new() { Column = "7" }).Holds("2024-06-13T00:00Z", 60, 7, 9);

    [Fact]
    public void A_day_without_a_date_is_refused() =>
        Refusal($"Created 2024-06-12\n,{Cells(24, i => $"{i}")}\nPrice,{Cells(24, _ => "9")}").Names("no date");

    private static string Cells(int count, Func<int, string> cell, char separator = ',') =>
        string.Join(separator, Enumerable.Range(1, count).Select(cell));
}
