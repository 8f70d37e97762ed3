using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Bess.Optimization.Cli;

/// <summary>The usual help, and then a command's examples; or for the tool, which command answers which question.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const string Questions = """
        Where to start:
          What is it worth?               bess init battery.json, then bess appraise
          How should it run now?          bess plan, or bess solve and then bess decide
          What would it have earned?      bess backtest
          What did this do to the cell?   bess wear

        bess COMMAND --help lists a command's flags, with an example.
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        if (Catalogue.Find(parseResult.CommandResult.Command.Name) is not { } entry)
        {
            output.WriteLine(Questions);
            return status;
        }

        output.WriteLine(entry.Examples.Length == 1 ? "Example:" : "Examples:");
        foreach (string example in entry.Examples)
        {
            output.WriteLine($"  bess {entry.Name} {example}".TrimEnd());
        }

        return status;
    }
}
