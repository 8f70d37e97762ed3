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
            "Finds how to trade a grid battery so that it earns the most over its whole life, and what its wear costs.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
            new SolveCommand(),
            new CalibrateCommand(),
            new PricesCommand(),
            new DecideCommand(),
            new SimulateCommand(),
            new PlanCommand(),
            new BacktestCommand(),
            new SweepCommand(),
            new AppraiseCommand(),
            new WearCommand(),
            new PowerCommand(),
            new InitCommand(),
        };

        // A file may be called @anything.
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                terminal.Error(string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct()));
                terminal.Note(
                    $"See: {(parsed.CommandResult.Command == root ? "bess" : $"bess {parsed.CommandResult.Command.Name}")} --help");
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
