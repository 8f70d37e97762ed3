namespace Bess.Optimization.Cli;

internal sealed class PowerCommand() : BessCommand("power", "Say how a load or solar file is understood.")
{
    public override void Run(Call call) => throw new InvalidInputException("This command is not available yet.");
}
