using System.Globalization;

namespace Bess.Optimization;

/// <summary>Writes the steps of a plan, a backtest or a simulated life as CSV.</summary>
public static class ScheduleFile
{
    /// <summary>
    /// Writes <c>timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost</c> and a row for each step, whole or not at
    /// all. Times are local with their offset, numbers read back exactly, and a missing price is an empty cell.
    /// </summary>
    /// <param name="steps">The schedule. It is read once, as it is written.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(IEnumerable<ScheduleStep> steps, string path)
    {
        ArgumentNullException.ThrowIfNull(steps);
        AtomicFile.WriteText(path, writer =>
        {
            writer.WriteLine("timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost");
            foreach (ScheduleStep step in steps)
            {
                string time = step.Time.ToString(
                    step.Time.Second == 0 ? "yyyy-MM-ddTHH:mmzzz" : "yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture);
                double? price = double.IsNaN(step.PricePerMegawattHour) ? null : step.PricePerMegawattHour;
                writer.WriteLine(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{time},{price},{step.GridKilowatts},{step.StateOfCharge},{step.Revenue},{step.CapacityLost}"));
            }
        });
    }
}
