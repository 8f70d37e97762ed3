using System.CommandLine;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>How a command takes its price files.</summary>
internal enum PriceFiles
{
    /// <summary>After <c>--prices</c>, if at all.</summary>
    Optional,

    /// <summary>After <c>--prices</c>.</summary>
    Required,

    /// <summary>As its arguments.</summary>
    Arguments,
}

/// <summary>The price files of a command, and the flags that say how to read them.</summary>
internal sealed class PriceFlags
{
    private const string FilesHelp = "Price files (CSV, JSON, xlsx or ENTSO-E XML), joined if several.";

    private readonly Argument<string[]>? arguments;
    private readonly Option<string[]> files;
    private readonly Option<DateOnly?> from = Flags.Date("--from", "The first local date.");
    private readonly Option<DateOnly?> to = Flags.Date("--to", "The last local date, included.");
    private readonly Option<string> column = Flags.Text("--column", "TEXT", "Part of the price column's header.");
    private readonly Option<string> unit = Flags.Text("--unit", "UNIT", "The unit of the prices, such as EUR/MWh or ct/kWh.");
    private readonly FileFlags how = new("--");

    public PriceFlags(Command command, PriceFiles use)
    {
        files = Flags.Many("--prices", Flags.FileHelpName, FilesHelp, required: use == PriceFiles.Required);
        files.AllowMultipleArgumentsPerToken = true;
        if (use == PriceFiles.Arguments)
        {
            command.Add(arguments = new(Flags.FileHelpName) { Description = FilesHelp, Arity = ArgumentArity.OneOrMore });
        }
        else
        {
            command.Add(files);
        }

        Array.ForEach(HowToRead, command.Add);
    }

    private Option[] HowToRead => [from, to, column, unit, how.Step, how.Stamps, .. how.Shared];

    public bool AreGiven(Call call) => Paths(call).Length > 0;

    public DateOnly? From(Call call) => call.Get(from);

    public DateOnly? To(Call call) => call.Get(to);

    /// <summary>The zone that <c>--zone</c> names, if it was given.</summary>
    public TimeZoneInfo? Zone(Call call) => call.Get(how.Zone) is not { } name ? null : MarketTime.FindZone(name)
        ?? throw new InvalidInputException(
            $"--zone {name} is not a time zone. Give an IANA name such as Europe/Berlin, or an offset such as +01:00.");

    /// <summary>
    /// The whole of the files, with the reader's warnings shown. <paramref name="otherColumn"/> stands in for <c>--column</c>.
    /// </summary>
    public PriceReading ReadAll(Call call, string? otherColumn = null)
    {
        FileFlags.RefuseFlagsAmong(Paths(call));
        PriceReading reading = PriceFile.Read(Paths(call), new()
        {
            Column = otherColumn ?? call.Get(column),
            Where = call.Get(how.Where) ?? [],
            Zone = call.Get(how.Zone),
            TimeColumn = call.Get(how.TimeColumn),
            Sheet = call.Get(how.Sheet),
            Encoding = call.Get(how.Encoding),
            Unit = call.Get(unit),
            StepMinutes = call.Get(how.Step),
            DateOrder = call.Get(how.DateOrder),
            DecimalMark = call.Get(how.DecimalMark),
            Stamps = call.Get(how.Stamps),
            Duplicates = call.Get(how.Duplicates),
        });
        call.Terminal.Warn(reading.Warnings);
        return reading;
    }

    /// <summary>The prices from <c>--from</c> to <c>--to</c>.</summary>
    public PriceSeries Read(Call call) => ReadAll(call).Series.Between(From(call), To(call));

    /// <summary>As <see cref="Read"/>, or <see langword="null"/> if no file was given.</summary>
    public PriceSeries? ReadIfGiven(Call call)
    {
        if (AreGiven(call))
        {
            return Read(call);
        }

        FileFlags.RefuseIdle(call, HowToRead, "price", files);
        return null;
    }

    /// <summary>Refuses the flags that say how to read a file, but for those that a tariff takes too.</summary>
    public void RefuseIdleBesideTariff(Call call) =>
        FileFlags.RefuseIdle(call, [.. HowToRead.Except([from, to, how.Zone])], "price", files);

    /// <summary>Fits the scenario's price model to the files, if there are any, and returns their prices.</summary>
    public PriceSeries? FitIfGiven(Call call, Scenario scenario)
    {
        PriceSeries? prices = ReadIfGiven(call);
        if (prices is not null)
        {
            call.Terminal.Warn(scenario.FitPrices(prices).Warnings);
        }

        return prices;
    }

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        new Dictionary<string, string>
        {
            ["Price files"] = string.Join(", ", Paths(call).Select(Path.GetFileName)),
            ["Column"] = call.Get(column) ?? "",
            ["Rows"] = string.Join(", ", call.Get(how.Where) ?? []),
        }.Where(input => input.Value.Length > 0);

    private string[] Paths(Call call) => arguments is null ? call.Get(files) ?? [] : call.Get(arguments);
}
