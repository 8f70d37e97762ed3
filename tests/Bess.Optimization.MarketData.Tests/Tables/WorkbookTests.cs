using System.Buffers.Binary;
using System.IO.Compression;
using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly DateTime June = new(2024, 6, 1);

    [Fact]
    public void Date_cells_and_numbers_are_read_as_stored_whatever_the_text_cells_do()
    {
        DateTime drifted = June.AddHours(1).AddMilliseconds(-4);
        object[][] rows = [["Report"], ["Time", "Price"], [June, 1.234], [drifted, "2,5"], [June.AddHours(2), -3.0]];
        Read(Book(("Prices", rows))).Holds("2024-06-01T00:00Z", 60, 1.234, 2.5, -3);
    }

    [Fact]
    public void A_date_cell_and_a_time_cell_make_one_stamp() =>
        Read(Book(("Prices",
            [["Date", "Hour ending", "Price"], [June, TimeSpan.FromHours(23), 1.0], [June, TimeSpan.FromHours(24), 2.0]])))
            .Holds("2024-06-01T22:00Z", 60, 1, 2);

    [Fact]
    public void Sheets_that_follow_one_another_are_joined() =>
        Read(Book(("Notes", [["About"]]), Sheet("Early", 0, 1), Sheet("Late", 2, 3))).Holds("2024-06-01T00:00Z", 60, 1, 2, 3, 4)
            .Warns("\"Notes\"");

    [Fact]
    public void Sheets_for_the_same_times_need_a_choice()
    {
        byte[] book = Book(Sheet("North", 0, 1), Sheet("South", 0, 7));
        Refusal(book).Names("--sheet", "North", "South");
        Refusal(book, new() { Sheet = "East" }).Names("no sheet \"East\"", "South");
        Read(book, new() { Sheet = "south" }).Holds("2024-06-01T00:00Z", 60, 7, 8);
    }

    [Fact]
    public void A_workbook_that_would_unpack_beyond_the_limit_is_refused()
    {
        const int unpackedSizeField = 24;
        byte[] book = Book(Sheet("North", 0, 1));
        int directoryEntry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(directoryEntry + unpackedSizeField), Limits.UnpackedBytes);
        Refusal(book).Names("512 MB unpacked");
    }

    [Fact]
    public void A_zip_archive_is_read_if_it_holds_one_file()
    {
        const string text = "time,price\n2024-06-01T00:00Z,1\n2024-06-01T01:00Z,2";
        Read(Zip([("a.csv", text)])).Holds("2024-06-01T00:00Z", 60, 1, 2);
        Refusal(Zip([("a.csv", text), ("b.csv", text)])).Names("2 files", "Unpack");
    }

    internal static byte[] Book(params (string Name, object[][] Rows)[] sheets) => Zip(
    [
        ("xl/workbook.xml", $"""
            <workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>
            {Lines(sheets.Length, i => $"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='s{i}'/>")}
            </sheets></workbook>
            """),
        ("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
            <Relationship Id='y' Type='{Relations}/styles' Target='styles.xml'/>
            {Lines(sheets.Length, i => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/{i}.xml'/>")}
            </Relationships>
            """),
        ("xl/styles.xml", $"""
            <styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='20'/></cellXfs></styleSheet>
            """),
        .. sheets.Select((sheet, i) => ($"xl/worksheets/{i}.xml", $"""
            <worksheet xmlns='{Main}'><sheetData>
            {string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))}
            </sheetData></worksheet>
            """)),
    ]);

    private static (string, object[][]) Sheet(string name, int hour, double price) =>
        (name, [["time", "price"], [June.AddHours(hour), price], [June.AddHours(hour + 1), price + 1]]);

    private static string Cell(object value) => FormattableString.Invariant(value switch
    {
        DateTime time => $"<c s='1'><v>{time.ToOADate()}</v></c>",
        TimeSpan time => $"<c s='2'><v>{time.TotalDays}</v></c>",
        double number => $"<c><v>{number}</v></c>",
        _ => (FormattableString)$"<c t='inlineStr'><is><t>{value}</t></is></c>",
    });

    private static byte[] Zip((string Name, string Text)[] files)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = June;
                using StreamWriter writer = new(entry.Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }
}
