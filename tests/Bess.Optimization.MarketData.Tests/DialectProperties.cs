using System.Globalization;
using System.Text;
using System.Text.Json;
using Bess.Optimization.Tests;
using FsCheck;
using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class DialectProperties
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private static readonly string[] Zones =
        ["Europe/Berlin", "America/Chicago", "Australia/Adelaide", "Europe/Dublin", "America/Santiago", "Asia/Kolkata"];

    /// <summary>A bar stands for the separator, where the date and the time have a column each.</summary>
    private static readonly string[] Spellings =
    [
        "yyyy-MM-ddTHH:mmzzz", "yyyy-MM-dd HH:mm:sszzz", "yyyy-MM-dd HH:mm", "yyyy/MM/dd HH:mm:ss.fff", "dd.MM.yyyy HH:mm",
        "dd/MM/yyyy HH:mm", "M/d/yyyy h:mm:ss tt", "d MMM yyyy H:mm", "ddd dd-MMM-yy HH:mm", "yyyyMMddHHmm",
        "MMM d, yyyy|h:mm tt", "dd.MM.yyyy|HH:mm", "yyyyMMdd|HH:mm:ss",
    ];

    [SeededProperty(MaxTest = 200)]
    public void A_series_written_in_any_dialect_reads_back(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        PriceSeries series = AnySeries(random);
        (byte[] bytes, PriceFileOptions options) = InAnyDialect(series, random);
        AssertSame(series, Read(bytes, options).Series);
    }

    [SeededProperty(MaxTest = 30)]
    public void The_plain_form_reads_back_without_options(DoNotSize<int> seed)
    {
        PriceSeries series = AnySeries(new Random(seed.Item));
        using ScratchFolder folder = new();
        string path = folder.Add("plain.csv");
        PriceFile.Write(series, path);
        AssertSame(series, PriceFile.Read(path).Series);
    }

    [SeededProperty(MaxTest = 60)]
    public void A_series_in_any_shape_of_JSON_reads_back(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        PriceSeries series = AnySeries(random, count: 30);
        AssertSame(series, Read(InAnyJson(series, random), new() { Zone = series.Zone.Id }).Series);
    }

    [SeededProperty(MaxTest = 1000)]
    public void A_damaged_file_is_read_or_refused_with_our_own_exception(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        string xml = EntsoeDocumentTests.Document(EntsoeDocumentTests.Series("PT15M", "A03", (1, 5), (3, 6)));
        (byte[] whole, PriceFileOptions options) = random.Next(8) switch
        {
            0 => (WorkbookTests.Book(("Prices", [["time", "price"], [45444.0, 1.0], [45444.5, "2"]])), new()),
            1 => (Encoding.UTF8.GetBytes(xml), new()),
            2 => (Encoding.UTF8.GetBytes(Pick(random, [.. PublisherTests.Layouts.Select(row => (string)row[1])])), new()),
            3 => (Encoding.UTF8.GetBytes(Pick(random, HourColumnTests.Omie, HourColumnTests.Miso, HourColumnTests.Epex)), new()),
            4 or 5 => (InAnyJson(AnySeries(random, count: 14), random), new()),
            _ => InAnyDialect(AnySeries(random, count: 14), random),
        };
        byte[] damaged = Damaged(whole, random);
        Exception? error = Record.Exception(() => Read(damaged, options));
        Assert.True(error is null or PriceFileException, $"{error}\n{Encoding.UTF8.GetString(damaged)}");
    }

    [SeededProperty(MaxTest = 600)]
    public void A_damaged_file_of_another_series_is_read_or_refused_as_bad_input(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        (string Text, Func<string, object> Read) file = Pick<(string, Func<string, object>)>(
            random,
            ("time,Total (kWh)\n" + Lines(9, i => $"2024-10-27 0{i}:00,{100 + i}"), path => PowerFile.Read(path)),
            ("time,W\n" + Lines(9, i => $"2024-10-27T00:{5 * i:00}:{i * i % 60:00}Z,{i}"), path => PowerFile.Read(path)),
            ("Month,Day,Hour,kW\n" + Lines(9, i => $"2,28,{i},{i}.5"), path => PowerFile.Read(path)),
            ("time,soc,temp\n" + Lines(9, i => $"2024-10-27 02:0{i}:10,{10 * i},21.5"), path => ChargeLogFile.Read(path)),
            ("time_h;soc\n" + Lines(9, i => $"{i},5;0,{i}"), path => ChargeLogFile.Read(path)),
            ("timestamp,fcr,own\n" + Lines(6, i => $"2024-10-27T{4 * i:00}:00+01:00,{i},7"), path => ReserveFile.Read(path)),
            (ReserveFileTests.Fcr, path => ReserveFile.Read(path)));
        using ScratchFolder folder = new();
        string path = folder.Add("damaged");
        File.WriteAllBytes(path, Damaged(Encoding.UTF8.GetBytes(file.Text), random));
        Exception? error = Record.Exception(() => file.Read(path));
        Assert.True(error is null or InvalidInputException, $"{error}\n{File.ReadAllText(path)}");
    }

    private static byte[] Damaged(byte[] whole, Random random)
    {
        List<byte> bytes = [.. whole];
        for (int blows = random.Next(1, 5); blows > 0 && bytes.Count > 0; blows--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 30), bytes.Count - at);
            Pick<Action>(
                random,
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = Pick(random, [.. "0123456789,;.:-\"\n[]{}"u8]),
                () => bytes.RemoveRange(at, random.Next(2) == 0 ? length : bytes.Count - at),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)))();
        }

        return [.. bytes];
    }

    private static byte[] InAnyJson(PriceSeries series, Random random)
    {
        Func<DateTimeOffset, object> spell = Pick<Func<DateTimeOffset, object>>(
            random, time => time.ToUnixTimeSeconds(), time => time.ToUnixTimeMilliseconds(), time => time);
        (object Time, double? Price)[] rows =
            [.. series.Prices.Select((price, i) => (spell(series.TimeAt(i)), double.IsNaN(price) ? null : (double?)price))];
        object content = Pick<object>(
            random,
            rows.Select(row => new { start = row.Time, price = row.Price }),
            rows.Select(row => new { cost = new { DE = row.Price }, time = row.Time }).Reverse(),
            rows.Select(row => new[] { row.Time, row.Price }),
            new { times = rows.Select(row => row.Time), prices = rows.Select(row => row.Price) },
            rows.ToDictionary(row => row.Time is DateTimeOffset time ? $"{time:O}" : $"{row.Time}", row => row.Price));
        for (int depth = random.Next(4); depth > 0; depth--)
        {
            content = Pick<object>(random, new { count = 7, updated = "2020-01-01", data = content }, new[] { new { content } });
        }

        Encoding encoding = Pick(random, new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode);
        string text = JsonSerializer.Serialize(content, Pick(random, JsonSerializerOptions.Default, Indented));
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    private static void AssertSame(PriceSeries expected, PriceSeries actual)
    {
        Assert.Equal((expected.Start, expected.Step), (actual.Start, actual.Step));
        Assert.Equal(expected.Prices.ToArray(), actual.Prices.ToArray());
        Assert.Equal(expected.TimeAt(0).Offset, actual.TimeAt(0).Offset);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>By default three days, most often around a change of the clocks, with a gap on the first.</summary>
    private static PriceSeries AnySeries(Random random, int? count = null)
    {
        TimeZoneInfo zone = TimeZoneInfo.FindSystemTimeZoneById(Pick(random, Zones));
        DateTimeOffset start = new DateTimeOffset(2021, 1, 1, 12, 0, 0, zone.BaseUtcOffset).AddDays(random.Next(1400));
        for (int days = 0; days < 150 && zone.GetUtcOffset(start.AddDays(1)) == zone.GetUtcOffset(start.AddDays(2)); days++)
        {
            start = start.AddDays(1);
        }

        int minutes = Pick(random, 5, 15, 30, 60);
        double[] prices =
            [.. Enumerable.Range(0, count ?? 3 * 24 * 60 / minutes).Select(_ => random.Next(-50_000, 400_000) / 100.0)];
        prices.AsSpan(random.Next(4, 10), random.Next(4)).Fill(double.NaN);
        return new PriceSeries(start, TimeSpan.FromMinutes(minutes), prices, zone);
    }

    private static (byte[] Bytes, PriceFileOptions Options) InAnyDialect(PriceSeries series, Random random)
    {
        (string separator, string spelling, bool ends) =
            (Pick(random, ",", ";", "\t", "|"), Pick(random, Spellings), random.Next(4) == 0);
        (string unit, decimal divisor) = Pick(random, ("", 1m), (" [EUR/MWh]", 1m), (" (ct/kWh)", 10m), ("_eur_per_kwh", 1000m));
        NumberFormatInfo numbers =
            Pick(random, NumberFormatInfo.InvariantInfo, new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });
        (string digits, string? missing) = (Pick(random, "0.00###", "#,##0.00###"), Pick(random, null, "", "-", "n/e", "#N/A"));
        (bool quoteAll, bool mirrored) = (random.Next(3) == 0, random.Next(3) == 0);
        string Line(IEnumerable<string> cells) => string.Join(separator, (mirrored ? cells.Reverse() : cells)
            .Select(cell => quoteAll || cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell));

        IEnumerable<int> written = Enumerable.Range(0, series.Prices.Length)
            .Where(i => missing is not null || !double.IsNaN(series.Prices[i]));
        List<string> rows = [.. written.Select(i => Line(
        [
            .. series.TimeAt(ends ? i + 1 : i).ToString(spelling, CultureInfo.InvariantCulture).Split('|'),
            double.IsNaN(series.Prices[i]) ? missing! : ((decimal)series.Prices[i] / divisor).ToString(digits, numbers),
            $"{i}",
        ]))];
        if (random.Next(3) == 0)
        {
            rows.Reverse();
        }

        string time = ends ? "Interval end" : Pick(random, "time", "Zeit", "TIMESTAMP");
        string[] times = spelling.Contains('|') ? ["Date", time] : [time];
        string header = Line([.. times, Pick(random, "price", "Preis", "SPOT") + unit, "Load (MW)"]);
        (string title, string footer) = (Pick(random, "", "Auction", $"sep={separator}"), Pick(random, "", "Source: a test"));
        string text = string.Join(Pick(random, "\n", "\r\n", "\r"), [title, header, .. rows, footer]);
        Encoding encoding =
            Pick(random, new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        return ([.. encoding.GetPreamble(), .. encoding.GetBytes(text)],
            new() { Zone = spelling.EndsWith('z') ? null : series.Zone.Id });
    }
}
