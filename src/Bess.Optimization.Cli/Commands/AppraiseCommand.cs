namespace Bess.Optimization.Cli;

internal sealed class AppraiseCommand() : BessCommand("appraise", "Find what a battery is worth on a price curve, year by year.")
{
    public override void Run(Call call) => throw new InvalidInputException("This command is not available yet.");
}
