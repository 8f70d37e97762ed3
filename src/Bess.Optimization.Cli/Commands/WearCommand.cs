namespace Bess.Optimization.Cli;

internal sealed class WearCommand() : BessCommand("wear", "Say what a schedule or an operating log did to the cell.")
{
    public override void Run(Call call) => throw new InvalidInputException("This command is not available yet.");
}
