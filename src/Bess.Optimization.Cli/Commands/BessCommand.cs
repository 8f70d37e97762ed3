using System.CommandLine;

namespace Bess.Optimization.Cli;

/// <summary>A command of the tool. It parses, calls the libraries and prints.</summary>
internal abstract class BessCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of a table." };

    protected BessCommand(string name, string description)
        : base(name, description) => Add(json);

    public abstract void Run(Call call);

    protected bool WantsJson(Call call) => call.Get(json);

    protected void AddAll(params ReadOnlySpan<Option> options)
    {
        foreach (Option option in options)
        {
            Add(option);
        }
    }
}
