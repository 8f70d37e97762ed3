using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Bess.Optimization.MarketData;

/// <summary>Excel workbooks, a table for each sheet.</summary>
internal static class Workbook
{
    public static List<Table> Read(Stream stream, string? sheet, Findings findings)
    {
        // ExcelDataReader asks for a Windows code page even where it needs none. Registering twice does no harm.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<Table> tables = [];
        List<string> names = [];
        try
        {
            stream.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            long cells = 0;
            do
            {
                names.Add(reader.Name);
                if (sheet is null ? reader.VisibleState == "visible" : Words.Same(reader.Name, sheet))
                {
                    cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                    List<Row> rows =
                        cells <= Limits.SheetCells && reader.FieldCount <= Limits.Columns
                            ? Rows(reader)
                            : throw findings.Error(
                                $"its sheets span more than the limit of {Limits.SheetCells:N0} cells. Save it as CSV.");
                    string format = $"Excel workbook, sheet {Findings.Quote(reader.Name)}";
                    tables.Add(new Table(format, () => rows) { Sheet = reader.Name });
                }
            }
            while (reader.NextResult());
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged workbook makes the library throw almost anything.
            throw findings.Caused(
                error, $"the workbook is damaged or locked with a password ({error.Message}). Save it again, or as CSV.");
        }

        return tables.Count > 0 || sheet is null
            ? tables
            : throw findings.Error($"it has no sheet {Findings.Quote(sheet)}. Give --sheet one of: {Findings.List(names)}.");
    }

    private static List<Row> Rows(IExcelDataReader reader)
    {
        List<Row> rows = [];
        for (int line = 1; reader.Read(); line++)
        {
            StoredRow row = new(line, [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).Select(Cell)]);
            if (row.Width > 0)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static object? Cell(object? value) => value switch
    {
        // A time without a date is stored as a time on the calendar's day zero; 24:00 falls on the day after.
        DateTime { Year: 1899 } time => Cell(time.TimeOfDay),
        DateTime { Year: 1900, DayOfYear: 1 } time => Cell(time.TimeOfDay + TimeSpan.FromDays(1)),
        DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
        TimeSpan time when (long)Math.Round(time.TotalSeconds) is var seconds =>
            string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"),
        int number => (double)number,
        _ => value,
    };
}
