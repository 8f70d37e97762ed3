using System.CommandLine;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>The flags that say how to read a schedule or an operating log.</summary>
internal sealed class ChargeLogFlags
{
    private readonly FileFlags how = new("--");
    private readonly Option<string> column = Flags.Text("--column", "TEXT", "Part of the state of charge's header.");

    private readonly Option<ChargeUnit?> unit = Flags.Choice(
        "--unit", "How the state of charge is written.", ("share", ChargeUnit.Share), ("percent", ChargeUnit.Percent));

    private readonly Option<string> temperature =
        Flags.Text("--temperature-column", "TEXT", "Part of the temperature's header, or none.");

    public ChargeLogFlags(Command command) => Array.ForEach<Option>([column, unit, temperature, .. how.Shared], command.Add);

    /// <summary>Reads a log, and shows the reader's warnings.</summary>
    public ChargeLogReading Read(Call call, string path)
    {
        ChargeLogOptions options = new()
        {
            Column = call.Get(column),
            Unit = call.Get(unit),
            TemperatureColumn = call.Get(temperature),
        };
        return how.Read(call, () => ChargeLogFile.Read(path, how.Apply(call, options)), reading => reading.Warnings);
    }
}
