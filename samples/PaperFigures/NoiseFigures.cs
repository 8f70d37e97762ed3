using Bess.Optimization;
using Bess.Optimization.Pricing;
using OxyPlot;

namespace PaperFigures;

/// <summary>Figures A3 and A4: one step of the price, read off a chain whose cells are a tenth as wide as the paper's.</summary>
internal static class NoiseFigures
{
    private const int Points = 500;
    private const double Cell = 0.2;

    public static IEnumerable<Figure> All() =>
    [
        // Without persistence, the next deviation is the noise alone.
        new Figure("A3", "The noise of 15 minutes", "w (EUR/MWh)", "Density")
            .Line(Next(new() { Persistence = 0 }, from: -1, to: 1).Where(point => Math.Abs(point.X) < 8), Figure.Blue),
        new Figure("A4", "From one cell of the price to the next step", "Deviation (EUR/MWh)", "Density")
            .Line([new(32, 0), new(39, 0), new(39, 0.5), new(41, 0.5), new(41, 0), new(48, 0)], Figure.Grey, "Now")
            .Line(Next(new(), from: 39, to: 41).Where(point => point.X is > 32 and < 48), Figure.Blue, "Next"),
    ];

    /// <summary>The density of the next deviation, when the present one is uniform between two values.</summary>
    private static IEnumerable<DataPoint> Next(PriceOptions options, double from, double to)
    {
        (options.Mean, options.Points, options.HalfWidth) = ([0], Points, Cell * (Points - 1) / 2);
        PriceChain chain = PriceModel.Create(options).CreateChain(TimeSpan.FromMinutes(15));
        double[] deviations = [.. chain.Prices(0)];
        int[] rows = [.. Enumerable.Range(0, Points).Where(row => deviations[row] > from && deviations[row] < to)];
        return deviations.Select((next, column) => new DataPoint(next, Probability(column) / Cell));

        double Probability(int column) => rows.Average(row => chain.Transitions(0)[(row * Points) + column]);
    }
}
