using System.CommandLine;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>A site's files of load and solar output, and the flags that say how to read them.</summary>
internal sealed class SiteFlags
{
    private readonly SiteFile load = new(PowerKind.Load, "load", "The site's load, such as a meter's export.");
    private readonly SiteFile solar = new(PowerKind.Solar, "solar", "Its solar output, such as a PVGIS or PVWatts file.");

    public SiteFlags(Command command)
    {
        foreach (SiteFile file in new[] { load, solar })
        {
            command.Add(file.Path);
            FileFlags.Add(command, file.How.All, file.How.Usual);
        }
    }

    /// <summary>The load, if a file was given. One that names no zone is read in <paramref name="fallbackZone"/>.</summary>
    public PowerSeries? Load(Call call, SiteMeterOptions site, TimeZoneInfo fallbackZone) =>
        load.Read(call, site.LoadScale, fallbackZone);

    /// <summary>The solar output, as <see cref="Load"/> gives the load.</summary>
    public PowerSeries? Solar(Call call, SiteMeterOptions site, TimeZoneInfo fallbackZone) =>
        solar.Read(call, site.SolarScale, fallbackZone);

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        new[] { load, solar }.Where(file => call.Has(file.Path))
            .Select(file => KeyValuePair.Create($"{file.Kind} file", Path.GetFileName(call.Require(file.Path))));

    private sealed class SiteFile(PowerKind kind, string name, string description)
    {
        public PowerKind Kind => kind;

        public Option<string> Path { get; } = Flags.File($"--{name}", description);

        public PowerFlags How { get; } = new($"--{name}-");

        public PowerSeries? Read(Call call, double scale, TimeZoneInfo fallbackZone)
        {
            if (call.Get(Path) is { } path)
            {
                return How.Read(call, path, kind, fallbackZone, warnings => warnings
                    .Where(warning => scale == 1 || !warning.Contains($"Site:{kind}Scale", StringComparison.Ordinal))
                    .Select(warning => $"{kind} file: {warning}")).Series;
            }

            FileFlags.RefuseIdle(call, How.All, name, Path);
            return null;
        }
    }
}
