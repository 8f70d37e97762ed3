using System.Globalization;
using System.IO.Compression;
using System.Text;
using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class PriceFileTests : IDisposable
{
    private const string Plain = "timestamp,price\n2024-06-01T00:00Z,1\n2024-06-01T01:00Z,2\n2024-06-01T02:00Z,3\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Of_two_files_that_disagree_the_one_that_starts_later_wins_where_it_has_a_price()
    {
        string later =
            folder.Add("later.csv", "timestamp,price\n2024-06-01T01:00Z,20\n2024-06-01T02:00Z,\n2024-06-01T03:00Z,40\n");
        PriceFile.Read([later, folder.Add("earlier.csv", Plain)]).Holds("2024-06-01T00:00Z", 60, 1, 20, 3, 40)
            .Warns("in 1 interval");
    }

    [Fact]
    public void Files_of_different_steps_join_at_the_finer_with_the_gap_between_them()
    {
        string later = folder.Add("later.csv", "timestamp,price\n2024-06-01T03:30Z,4\n2024-06-01T04:00Z,5\n");
        PriceFile.Read([folder.Add("earlier.csv", Plain), later])
            .Holds("2024-06-01T00:00Z", 30, 1, 1, 2, 2, 3, 3, double.NaN, 4, 5).Warns("step changes")
            .Warns("missing for 1 interval");
    }

    [Fact]
    public void A_winter_file_and_a_summer_file_together_show_their_zone()
    {
        string winter = folder.Add("winter.csv", "t,price\n2024-01-05T00:00-06:00,1\n2024-01-05T01:00-06:00,2\n");
        string summer = folder.Add("summer.csv", "t,price\n2024-07-05T00:00-05:00,1\n2024-07-05T01:00-05:00,2\n");
        Assert.Equal("-06:00", PriceFile.Read(winter).Series.Zone.Id);
        Assert.Equal("America/Chicago", PriceFile.Read([winter, summer]).Series.Zone.Id);
    }

    [Fact]
    public void Files_in_two_currencies_are_not_joined()
    {
        string[] paths =
            [.. new[] { "EUR", "DKK" }.Select(code => folder.Add(code, Plain.Replace("price", code, StringComparison.Ordinal)))];
        Assert.Throws<PriceFileException>(() => PriceFile.Read(paths)).Message.Names("in EUR", "in DKK");
    }

    [Fact]
    public void The_plain_form_has_local_offsets_and_keeps_its_gaps()
    {
        TimeZoneInfo berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        string path = folder.Add("out.csv");
        PriceFile.Write(
            new(new DateTimeOffset(2024, 10, 27, 0, 0, 0, default), TimeSpan.FromHours(1), [1.5, double.NaN, -3], berlin), path);
        Assert.Equal("timestamp,price\n2024-10-27T02:00+02:00,1.5\n2024-10-27T02:00+01:00,NaN\n2024-10-27T03:00+01:00,-3\n",
            File.ReadAllText(path));
    }

    [Fact]
    public void A_written_series_with_a_price_in_every_fourth_interval_keeps_its_step()
    {
        double[] prices = [.. Enumerable.Range(0, 96).Select(i => i % 4 == 1 ? i : double.NaN)];
        string path = folder.Add("out.csv");
        PriceFile.Write(new(DateTimeOffset.UnixEpoch, TimeSpan.FromMinutes(15), prices), path);
        PriceFile.Read(path).Holds("1970-01-01T00:00Z", 15, prices);
    }

    [Fact]
    public void A_stream_need_not_be_seekable_and_stays_open()
    {
        using MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(Encoding.UTF8.GetBytes(Plain));
        }

        Read(packed.ToArray()).Holds("2024-06-01T00:00Z", 60, 1, 2, 3);
        using GZipStream stream = new(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        PriceFile.Read(stream).Holds("2024-06-01T00:00Z", 60, 1, 2, 3);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void The_reading_is_the_same_in_every_culture()
    {
        const string text = "TIME;PRICE\n31 MAI 2024 00:00;-1,5\n31 MAI 2024 01:00;\n31 MAI 2024 02:00;2\n";
        PriceReading usual = Read(text);
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            foreach (string culture in new[] { "tr-TR", "ar-SA", "sv-SE" })
            {
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                PriceReading reading = Read(text).Holds("2024-05-31T00:00Z", 60, -1.5, double.NaN, 2);
                Assert.Equal([.. usual.Notes, .. usual.Warnings], reading.Notes.Concat(reading.Warnings));
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_path_that_is_no_file_is_refused()
    {
        Assert.Throws<PriceFileException>(() => PriceFile.Read(Path.Combine(folder.Path, "none.csv")))
            .Message.Names("none.csv", "no such file");
        Assert.Throws<PriceFileException>(() => PriceFile.Read(folder.Path)).Message.Names("folder");
        Assert.Throws<PriceFileException>(() => PriceFile.Read([])).Message.Names("No price file");
    }

    [Fact]
    public void Bad_options_are_reported_together() =>
        Refusal(Plain, new() { Zone = "Mars/Olympus", Unit = "EUR", StepMinutes = 7, Where = ["DE"] })
            .Names("--zone", "--unit", "--step", "--where");

    [Fact]
    public void Sizes_beyond_the_limits_are_refused()
    {
        string huge = folder.Add("huge.csv");
        using (FileStream sparse = File.OpenWrite(huge))
        {
            sparse.SetLength(Limits.FileBytes + 1L);
        }

        Assert.Throws<PriceFileException>(() => PriceFile.Read(huge)).Message.Names("1024 MB");
        Refusal(Plain + new string('7', 3 * Limits.LineCharacters)).Names("line 5", "1,048,576");
        Refusal(Plain + new string(',', Limits.Columns)).Names("line 5", "20,000");
        Refusal(Plain + "2140-01-01T00:00Z,4").Names("100 years");
    }
}
