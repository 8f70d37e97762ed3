namespace Bess.Optimization.Cli;

internal sealed class InitCommand() : BessCommand("init", "Write a commented scenario to start from.")
{
    public override void Run(Call call) => throw new InvalidInputException("This command is not available yet.");
}
