namespace Bess.Optimization;

/// <summary>Plans through prospects and their second opinions, for a battery at one age and one price of wear.</summary>
internal sealed class TradingPlan(Plant plant, WearPrice wear, double largestPrice) : IDisposable
{
    private readonly ProspectPlanner main = new(plant, wear, largestPrice);
    private ProspectPlanner? second;

    public WearPrice Wear => wear;

    /// <summary>The view from a step, between a prospect's first and the first of the next.</summary>
    public StepView At(Prospect prospect, int step)
    {
        StepView view = main.At(prospect, step);
        return prospect.SecondOpinion is ({ } day, double share)
            ? view with { SecondOpinion = ((second ??= new(plant, wear, largestPrice)).At(day, step), share) }
            : view;
    }

    public void Dispose()
    {
        main.Dispose();
        second?.Dispose();
    }
}
