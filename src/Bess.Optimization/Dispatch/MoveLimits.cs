namespace Bess.Optimization;

/// <summary>Which moves a step allows.</summary>
/// <param name="Least">The least MWh drawn from the grid; negative for delivering.</param>
/// <param name="Most">The most.</param>
/// <param name="SplitsMoves">
/// Whether a move may end between levels, so as to be exactly at a limit or a break of the price.
/// </param>
/// <param name="Lowest">The lowest level to be at.</param>
/// <param name="Highest">The highest.</param>
internal readonly record struct MoveLimits(
    double Least, double Most, bool SplitsMoves, double Lowest = 0, double Highest = double.PositiveInfinity)
{
    /// <summary>Those of the battery's own connection.</summary>
    public static MoveLimits Of(Tariff tariff, ChargeGrid grid)
    {
        double most = tariff.MaxKilowatts * (grid.Hours / 1000);
        return new(-most, most, tariff.ReachesLimit);
    }
}
