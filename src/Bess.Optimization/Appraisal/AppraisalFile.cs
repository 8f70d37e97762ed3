using System.Globalization;

namespace Bess.Optimization;

/// <summary>Writes the years of an appraisal as CSV.</summary>
public static class AppraisalFile
{
    /// <summary>
    /// Writes a row for each year, whole or not at all: its figures, its revenue by source if it has several, and a site's
    /// figures.
    /// </summary>
    /// <param name="result">The appraisal.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void WriteYears(AppraisalResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        List<(string Name, Func<AppraisalYear, double?> Value)> columns =
        [
            ("year", year => year.Year),
            ("revenue", year => year.Revenue),
            ("cycles", year => year.Cycles),
            ("capacityLoss", year => year.CapacityLoss),
            ("wearCostPerMegawattHour", year => year.WearCostPerMegawattHour),
            ("holdingCostPerDay", year => year.HoldingCostPerDay),
            ("calendarLoss", year => year.CalendarLoss),
            ("cyclingLoss", year => year.CyclingLoss),
            ("cashFlow", year => year.CashFlow),
            ("share", year => year.Share),
        ];
        foreach (string source in result.Years is [{ RevenueBySource.Count: > 1 } first, ..] ? first.RevenueBySource.Keys : [])
        {
            columns.Add(($"{source}Revenue", year => year.RevenueBySource[source]));
        }

        if (result.Site is not null)
        {
            AddMeter("WithoutBattery", year => year.Site?.WithoutBattery);
            AddMeter("WithBattery", year => year.Site?.WithBattery);
        }

        AtomicFile.WriteText(path, writer =>
        {
            writer.WriteLine(string.Join(',', columns.Select(column => column.Name)));
            foreach (AppraisalYear year in result.Years)
            {
                writer.WriteLine(
                    string.Join(',', columns.Select(column => column.Value(year)?.ToString(CultureInfo.InvariantCulture))));
            }
        });

        void AddMeter(string suffix, Func<AppraisalYear, MeterFigures?> meter)
        {
            columns.Add(($"bill{suffix}", year => meter(year)?.Bill));
            columns.Add(($"peakKilowatts{suffix}", year => meter(year)?.PeakKilowatts));
            columns.Add(($"curtailedKilowattHours{suffix}", year => meter(year)?.CurtailedKilowattHours));
            columns.Add(($"selfSufficiency{suffix}", year => meter(year)?.SelfSufficiency));
        }
    }
}
