using System.CommandLine;
using System.Text.RegularExpressions;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

/// <summary>
/// The flags that say how to read any file of a series. They start with <c>--</c>, or as <c>--load-zone</c> does.
/// </summary>
internal sealed partial class FileFlags(string prefix)
{
    public Option<string[]> Where { get; } = Flags.Many($"{prefix}where", "COLUMN=VALUE", "Read only such rows; repeatable.");

    public Option<string> Zone { get; } = Flags.Text($"{prefix}zone", "ZONE", "The local time zone: Europe/Berlin, or +01:00.");

    public Option<string> TimeColumn { get; } = Flags.Text($"{prefix}time-column", "TEXT", "Part of the time column's header.");

    public Option<string> Sheet { get; } = Flags.Text($"{prefix}sheet", "NAME", "The sheet of a workbook, or the list in JSON.");

    public Option<string> Encoding { get; } = Flags.Text($"{prefix}encoding", "NAME", "The code page, such as windows-1250.");

    public Option<int?> Step { get; } = Flags.Integer($"{prefix}step", "The minutes for which each value holds.");

    public Option<DateOrder?> DateOrder { get; } = Flags.Choice(
        $"{prefix}date-order",
        "How to read 01/02/2024.",
        ("dmy", MarketData.DateOrder.DayFirst),
        ("mdy", MarketData.DateOrder.MonthFirst),
        ("ymd", MarketData.DateOrder.YearFirst));

    public Option<DecimalMark?> DecimalMark { get; } = Flags.Choice(
        $"{prefix}decimal",
        "How to read 1,234.",
        ("point", MarketData.DecimalMark.Point),
        ("comma", MarketData.DecimalMark.Comma));

    public Option<StampPosition?> Stamps { get; } = Flags.Choice(
        $"{prefix}stamps", "Which end of its interval a time marks.", ("start", StampPosition.Start), ("end", StampPosition.End));

    public Option<DuplicateRule?> Duplicates { get; } = Flags.Choice(
        $"{prefix}duplicates",
        "Which of two values for one instant to keep.",
        ("first", DuplicateRule.First),
        ("last", DuplicateRule.Last),
        ("mean", DuplicateRule.Mean));

    /// <summary>Those that every kind of file takes.</summary>
    public Option[] Shared => [Where, Zone, TimeColumn, Sheet, Encoding, DateOrder, DecimalMark, Duplicates];

    /// <summary>The parser takes an unknown flag after a file for another file.</summary>
    public static void RefuseFlagsAmong(string[] paths)
    {
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)) is { } flag)
        {
            throw new InvalidInputException($"{flag} is not an option of this command. See --help for those that are.");
        }
    }

    /// <summary>Refuses flags that say how to read a file that was not given.</summary>
    public static void RefuseIdle(Call call, Option[] flags, string kind, Option file)
    {
        if (Array.Find(flags, call.Has) is { } idle)
        {
            throw new InvalidInputException(
                $"{idle.Name} applies to a {kind} file, and there is none. Add {file.Name} FILE, or leave it out.");
        }
    }

    /// <summary>
    /// Adds flags to a command, and lists in its help only the usual ones. An error names another where it is needed.
    /// </summary>
    public static void Add(Command command, Option[] flags, params Option[] usual)
    {
        foreach (Option flag in flags)
        {
            flag.Hidden = !usual.Contains(flag);
            command.Add(flag);
        }
    }

    /// <summary>Some options, with what the <see cref="Shared"/> flags say.</summary>
    public T Apply<T>(Call call, T options, TimeZoneInfo? fallbackZone = null)
        where T : SeriesFileOptions =>
        options with
        {
            Where = call.Get(Where) ?? [],
            Zone = call.Get(Zone),
            FallbackZone = fallbackZone,
            TimeColumn = call.Get(TimeColumn),
            Sheet = call.Get(Sheet),
            Encoding = call.Get(Encoding),
            DateOrder = call.Get(DateOrder),
            DecimalMark = call.Get(DecimalMark),
            Duplicates = call.Get(Duplicates),
        };

    /// <summary>
    /// Reads a file and shows its warnings, with the flags that they and any error name as this command has them.
    /// </summary>
    public T Read<T>(Call call, Func<T> read, Func<T, IEnumerable<string>> warnings)
    {
        try
        {
            T reading = read();
            call.Terminal.Warn(warnings(reading).Select(Reword));
            return reading;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(Reword(error.Message), error);
        }
    }

    private string Reword(string message) => FlagStart().Replace(message, prefix);

    [GeneratedRegex(@"(?<=^|\s)--(?=(where|zone|time-column|sheet|encoding|step|date-order|decimal|stamps|duplicates"
        + @"|column|unit|register|area)\b)")]
    private static partial Regex FlagStart();
}
