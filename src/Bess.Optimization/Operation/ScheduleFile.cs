using System.Globalization;

namespace Bess.Optimization;

/// <summary>Writes the steps of a plan, a backtest, an appraisal or a simulated life as CSV.</summary>
public static class ScheduleFile
{
    /// <summary>
    /// Writes <c>timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost</c> and a row for each step, whole or not at
    /// all. A site adds <c>loadKilowatts,solarKilowatts,meterKilowatts</c>, and each reserve product
    /// <c>NAMEKilowatts,NAMEPrice</c>. Times are local with their offset, numbers read back exactly, and a missing price is an
    /// empty cell.
    /// </summary>
    /// <param name="steps">The schedule. It is read once, as it is written.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(IEnumerable<ScheduleStep> steps, string path)
    {
        ArgumentNullException.ThrowIfNull(steps);
        AtomicFile.WriteText(path, writer =>
        {
            using IEnumerator<ScheduleStep> rows = steps.GetEnumerator();
            bool hasRow = rows.MoveNext();
            WriteHeader(writer, hasRow ? rows.Current : default);
            for (; hasRow; hasRow = rows.MoveNext())
            {
                WriteRow(writer, rows.Current);
            }
        });
    }

    private static void WriteHeader(TextWriter writer, ScheduleStep first)
    {
        writer.Write("timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost");
        writer.Write(first.Site is null ? "" : ",loadKilowatts,solarKilowatts,meterKilowatts");
        writer.WriteLine(string.Concat(first.Reserves.Select(reserve => $",{reserve.Product}Kilowatts,{reserve.Product}Price")));
    }

    private static void WriteRow(TextWriter writer, ScheduleStep step)
    {
        string format = step.Time.Second == 0 ? "yyyy-MM-ddTHH:mmzzz" : "yyyy-MM-ddTHH:mm:sszzz";
        writer.Write(step.Time.ToString(format, CultureInfo.InvariantCulture));
        WriteCells(writer, step.PricePerMegawattHour, step.GridKilowatts, step.StateOfCharge, step.Revenue, step.CapacityLost);
        if (step.Site is { } site)
        {
            WriteCells(writer, site.LoadKilowatts, site.SolarKilowatts, site.MeterKilowatts);
        }

        foreach (ReserveStep reserve in step.Reserves)
        {
            WriteCells(writer, reserve.Kilowatts, reserve.PricePerMegawattHour);
        }

        writer.WriteLine();
    }

    private static void WriteCells(TextWriter writer, params ReadOnlySpan<double> numbers)
    {
        Span<char> text = stackalloc char[32];
        foreach (double number in numbers)
        {
            writer.Write(',');
            if (!double.IsNaN(number) && number.TryFormat(text, out int length, default, CultureInfo.InvariantCulture))
            {
                writer.Write(text[..length]);
            }
        }
    }
}
