using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class InitCommand : BessCommand
{
    private readonly Argument<string> file =
        new(Flags.FileHelpName) { Description = "The scenario to create.", DefaultValueFactory = _ => "battery.json" };

    public InitCommand()
        : base("init", "Write a commented scenario to start from, and a schema for your editor.") => Add(file);

    public override void Run(Call call)
    {
        string path = call.Get(file);
        if (path.StartsWith('-'))
        {
            throw new InvalidInputException($"bess init has no flag '{path}'. Give only the name of the file to create.");
        }

        string schema = ScenarioTemplate.Write(path);
        if (WantsJson(call))
        {
            call.Terminal.Print(new JsonObject { ["scenario"] = path, ["schema"] = schema });
        }
        else
        {
            call.Terminal.Print($"Wrote {path}, and {schema} for your editor. Put in your own figures, then:");
            call.Terminal.Print($"  bess appraise --config {path} --prices prices.csv --compare --report appraisal.html");
        }
    }
}
