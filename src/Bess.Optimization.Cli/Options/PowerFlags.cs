using System.CommandLine;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>The flags that say how to read one file of load or solar output.</summary>
internal sealed class PowerFlags(string prefix)
{
    private readonly FileFlags how = new(prefix);
    private readonly Option<string> column = Flags.Text($"{prefix}column", "TEXT", "Part of the column's header.");
    private readonly Option<string> unit = Flags.Text($"{prefix}unit", "UNIT", "W, kW or MW; or Wh, kWh or MWh an interval.");

    private readonly Option<bool?> register =
        Flags.Choice($"{prefix}register", "Whether energies are a meter's running total.", ("yes", true), ("no", false));

    public Option[] All => [column, unit, register, how.Step, how.Stamps, .. how.Shared];

    public Option[] Usual => [column, unit, how.Zone];

    /// <summary>Reads a file, and shows its warnings, or what <paramref name="edit"/> makes of them.</summary>
    public PowerReading Read(
        Call call,
        string path,
        PowerKind? kind,
        TimeZoneInfo? fallbackZone,
        Func<IEnumerable<string>, IEnumerable<string>>? edit = null)
    {
        PowerFileOptions options = new()
        {
            Kind = kind,
            Column = call.Get(column),
            Unit = call.Get(unit),
            IsRegister = call.Get(register),
            StepMinutes = call.Get(how.Step),
            Stamps = call.Get(how.Stamps),
        };
        return how.Read(
            call,
            () => PowerFile.Read(path, how.Apply(call, options, fallbackZone)),
            reading => edit?.Invoke(reading.Warnings) ?? reading.Warnings);
    }
}
