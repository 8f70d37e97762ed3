using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;

namespace Bess.Optimization.Cli;

/// <summary>The <c>bess</c> tool: its commands, and what becomes of their errors.</summary>
internal static class Tool
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadInput = 2;

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellationToken)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Command root = new(
            "bess",
            "Finds what a battery is worth, how to run it for the most over its life, and what its wear costs.")
        {
            new HelpOption { Action = new HelpWithExamples(), Recursive = true },
            new VersionOption(),
        };

        // Setting up every command's flags would take longer than some commands do.
        CommandEntry? asked = arguments is [string first, ..] ? Catalogue.Find(first) : null;
        if (asked is null && arguments is [[char letter, ..] word, ..] && char.IsLetter(letter))
        {
            string names = string.Join(", ", Catalogue.All.Select(entry => entry.Name));
            terminal.Error($"'{word}' is not a command. Choose from: {names}.");
            terminal.Note("See: bess --help");
            return BadInput;
        }

        foreach (CommandEntry entry in asked is null ? Catalogue.All : [asked])
        {
            root.Add(entry.Create());
        }

        // A file may be called @anything.
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                terminal.Error(string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct()));
                Command meant = parsed.CommandResult.Command;
                terminal.Note(meant == root ? "See: bess --help" : $"See: bess {meant.Name} --help");
                return BadInput;
            }

            if (parsed.Action is not null || parsed.CommandResult.Command is not BessCommand command)
            {
                return parsed.Invoke(new() { Output = terminal.Out });
            }

            command.Run(new Call(parsed, terminal, cancellationToken));
            return Done;
        }
        catch (InvalidInputException error)
        {
            terminal.Error(error.Message);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error("Stopped before the end.");
            return Failed;
        }
        catch (Exception error)
        {
            terminal.Error(
                error is NotConvergedException or IOException or OutOfMemoryException
                    ? error.Message
                    : $"This is a defect in bess. {error}");
            return Failed;
        }
    }
}
