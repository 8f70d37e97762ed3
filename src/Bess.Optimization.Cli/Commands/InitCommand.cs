using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class InitCommand : BessCommand
{
    private readonly Argument<string> file =
        new(Flags.FileHelpName) { Description = "The scenario to create.", DefaultValueFactory = _ => "battery.json" };

    private readonly Option<bool> house = new("--house")
    {
        Description = "Start from a home battery with solar panels, in place of a grid battery.",
    };

    public InitCommand()
        : base("init", "Write a commented scenario to start from, and a schema for your editor.")
    {
        Add(file);
        Add(house);
    }

    public override void Run(Call call)
    {
        string path = call.Get(file);
        if (path.StartsWith('-'))
        {
            throw new InvalidInputException($"bess init has no flag '{path}'. Give the name of the file to create.");
        }

        string schema = call.Get(house) ? ScenarioTemplate.WriteHouse(path) : ScenarioTemplate.Write(path);
        if (WantsJson(call))
        {
            call.Terminal.Print(new JsonObject { ["scenario"] = path, ["schema"] = schema });
        }
        else
        {
            string more = call.Get(house) ? "--load meter.csv --solar pvgis.csv" : "--compare";
            call.Terminal.Print($"Wrote {path}, and {schema} for your editor. Put in your own figures, then:");
            call.Terminal.Print($"  bess appraise --config {path} --prices prices.csv {more} --report appraisal.html");
        }
    }
}
