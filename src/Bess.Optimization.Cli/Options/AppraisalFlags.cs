using System.CommandLine;

namespace Bess.Optimization.Cli;

/// <summary><c>--once</c> and <c>--wear-cost</c>.</summary>
internal sealed class AppraisalFlags
{
    private readonly Option<bool> once = new("--once")
    {
        Description = "Run through the prices once, in place of repeating them for Appraisal:Years.",
    };

    private readonly Option<double?> wearCost = Flags.Number(
        "--wear-cost", "A flat cost per MWh delivered to trade by, in place of the computed one; 0 for none.");

    public AppraisalFlags(Command command)
    {
        command.Add(once);
        command.Add(wearCost);
    }

    public bool AreGiven(Call call) => call.Has(once) || call.Has(wearCost);

    public AppraisalRequest Read(Call call) => new() { Once = call.Get(once), WearCostPerMegawattHour = call.Get(wearCost) };
}
