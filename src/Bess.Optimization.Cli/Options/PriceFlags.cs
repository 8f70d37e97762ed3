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
    private const string FilesHelp = "Price files (CSV, xlsx or ENTSO-E XML), joined if several.";

    private readonly Argument<string[]>? arguments;
    private readonly Option<string[]> files;
    private readonly Option<DateOnly?> from = Flags.Date("--from", "The first local date.");
    private readonly Option<DateOnly?> to = Flags.Date("--to", "The last local date, included.");
    private readonly Option<string> column = Flags.Text("--column", "TEXT", "Part of the price column's header.");
    private readonly Option<string[]> where = Flags.Many("--where", "COLUMN=VALUE", "Read only such rows; repeatable.");
    private readonly Option<string> zone = Flags.Text("--zone", "ZONE", "The market's time zone: Europe/Berlin, or +01:00.");
    private readonly Option<string> timeColumn = Flags.Text("--time-column", "TEXT", "Part of the time column's header.");
    private readonly Option<string> sheet = Flags.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<string> unit = Flags.Text("--unit", "UNIT", "The unit of the prices, such as EUR/MWh or ct/kWh.");
    private readonly Option<int?> step = Flags.Integer("--step", "The minutes for which each price holds.");

    private readonly Option<DateOrder?> dateOrder = Flags.Choice(
        "--date-order",
        "How to read 01/02/2024.",
        ("dmy", DateOrder.DayFirst),
        ("mdy", DateOrder.MonthFirst),
        ("ymd", DateOrder.YearFirst));

    private readonly Option<DecimalMark?> decimalMark = Flags.Choice(
        "--decimal", "How to read 1,234.", ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));

    private readonly Option<StampPosition?> stamps = Flags.Choice(
        "--stamps", "Which end of its interval a time marks.", ("start", StampPosition.Start), ("end", StampPosition.End));

    private readonly Option<DuplicateRule?> duplicates = Flags.Choice(
        "--duplicates",
        "Which of two prices for one instant to keep.",
        ("first", DuplicateRule.First),
        ("last", DuplicateRule.Last),
        ("mean", DuplicateRule.Mean));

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

    private Option[] HowToRead =>
        [from, to, column, where, zone, timeColumn, sheet, unit, step, dateOrder, decimalMark, stamps, duplicates];

    public bool AreGiven(Call call) => Paths(call).Length > 0;

    public DateOnly? From(Call call) => call.Get(from);

    public DateOnly? To(Call call) => call.Get(to);

    /// <summary>
    /// The whole of the files, with the reader's warnings shown. <paramref name="otherColumn"/> stands in for <c>--column</c>.
    /// </summary>
    public PriceReading ReadAll(Call call, string? otherColumn = null)
    {
        // The parser takes an unknown flag after a file for another file.
        if (Array.Find(Paths(call), path => path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)) is { } flag)
        {
            throw new InvalidInputException($"{flag} is not an option of this command. See --help for those that are.");
        }

        PriceReading reading = PriceFile.Read(Paths(call), new()
        {
            Column = otherColumn ?? call.Get(column),
            Where = call.Get(where) ?? [],
            Zone = call.Get(zone),
            TimeColumn = call.Get(timeColumn),
            Sheet = call.Get(sheet),
            Unit = call.Get(unit),
            StepMinutes = call.Get(step),
            DateOrder = call.Get(dateOrder),
            DecimalMark = call.Get(decimalMark),
            Stamps = call.Get(stamps),
            Duplicates = call.Get(duplicates),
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

        return Array.Find(HowToRead, call.Has) is { } idle
            ? throw new InvalidInputException(
                $"{idle.Name} applies to a price file, and there is none. Add --prices FILE, or leave it out.")
            : null;
    }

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
            ["Rows"] = string.Join(", ", call.Get(where) ?? []),
        }.Where(input => input.Value.Length > 0);

    private string[] Paths(Call call) => arguments is null ? call.Get(files) ?? [] : call.Get(arguments);
}
