using System.CommandLine;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>The files of reserve prices, and the flags that say how to read them.</summary>
internal sealed class ReserveFlags
{
    private readonly FileFlags how = new("--reserve-");

    private readonly Option<string[]> files = Flags.Many(
        "--reserves", Flags.FileHelpName, "Reserve capacity prices: timestamp,NAME,… or regelleistung.net's results.");

    private readonly Option<string> area =
        Flags.Text("--reserve-area", "COUNTRY", "The country in regelleistung.net's results; Germany by default.");

    public ReserveFlags(Command command)
    {
        files.AllowMultipleArgumentsPerToken = true;
        command.Add(files);
        FileFlags.Add(command, HowToRead, area);
    }

    private Option[] HowToRead => [area, .. how.Shared];

    /// <summary>A series for each product; none if no file was given. One that names no zone is read in the fallback.</summary>
    public IReadOnlyList<ReserveSeries> Read(Call call, TimeZoneInfo? fallbackZone = null)
    {
        if (call.Get(files) is not [_, ..] paths)
        {
            FileFlags.RefuseIdle(call, HowToRead, "reserve", files);
            return [];
        }

        FileFlags.RefuseFlagsAmong(paths);
        ReserveFileOptions options = how.Apply(call, new ReserveFileOptions { Area = call.Get(area) }, fallbackZone);
        return how.Read(
            call, () => ReserveFile.Read(paths, options), reading => reading.Warnings.Select(text => $"Reserves: {text}")).Series;
    }

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        new Dictionary<string, string>
        {
            ["Reserve files"] = string.Join(", ", (call.Get(files) ?? []).Select(Path.GetFileName)),
            ["Reserve area"] = call.Get(area) ?? "",
        }.Where(input => input.Value.Length > 0);
}
