using Bess.Optimization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace PaperFigures;

/// <summary>Figures 7 and 8: the control law when the mean price is constant, so that the time of day does not matter.</summary>
internal static class PolicyFigures
{
    private const int PricePoints = 51, Levels = 101;
    private const double HalfWidth = 50;

    private static readonly string[] ConstantWear =
        ["Degradation:CalendarRatePerStateOfCharge=0", "Degradation:CalendarExponent=0", "Degradation:CyclingRate=0"];

    private static readonly string[] NoResistance = ["Battery:ResistanceOhms=0"];

    private static readonly string[] NoOtherLoss =
        ["Battery:HysteresisVolts=0", "Inverter:FixedLossFraction=0", "Inverter:ProportionalLossFraction=0"];

    // The paper gives no mean price for Figure 8, nor an age for its last two parts; these reproduce what it says of them.
    public static IEnumerable<Figure> All() =>
    [
        Map("7a", "No losses, constant wear", mean: 50, capacityLoss: 0.15, [.. ConstantWear, .. NoResistance, .. NoOtherLoss]),
        Map("7b", "With hysteresis and the inverter", mean: 50, capacityLoss: 0.15, [.. ConstantWear, .. NoResistance]),
        Map("7c", "With resistance too, and negative prices", mean: 25, capacityLoss: 0.15, ConstantWear),
        Map("8a", "A young battery, Q = 0.01", mean: 29, capacityLoss: 0.01),
        Map("8b", "An old battery, Q = 0.3", mean: 29, capacityLoss: 0.3),
        Map("8c", "Four times the stress of current", mean: 29, capacityLoss: 0.15, "Degradation:CRateStress=1.62"),
        Map("8d", "Ten times the wear of being full", 29, 0.15, "Degradation:CalendarRatePerStateOfCharge=2.64e-5"),
    ];

    private static Figure Map(string number, string title, double mean, double capacityLoss, params string[] settings)
    {
        // A life of one slice is solved at its middle.
        Scenario scenario = new()
        {
            Prices = { Mean = [mean] },
            Resolution = { HealthSlices = 1 },
            Degradation = { EndOfLifeCapacityLoss = 2 * capacityLoss },
        };
        Policy policy = new LifetimeOptimizer(scenario.With(settings)).Solve().Policy;

        HeatMapSeries map = new()
        {
            X0 = mean - HalfWidth,
            X1 = mean + HalfWidth,
            Y0 = 0,
            Y1 = 1,
            Data = new double[PricePoints, Levels],
            Interpolate = false,
        };
        for (int point = 0; point < PricePoints; point++)
        {
            for (int level = 0; level < Levels; level++)
            {
                double price = double.Lerp(map.X0, map.X1, point / (PricePoints - 1.0)), charge = level / (Levels - 1.0);
                Decision decision = policy.Decide(DateTimeOffset.UnixEpoch, price, charge, capacityLoss);
                map.Data[point, level] = decision.NextStateOfCharge - charge;
            }
        }

        Figure figure = new(number, title, "Price (EUR/MWh)", "State of charge");
        figure.Model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = "Change of charge in a step, u",
            AxisTitleDistance = 16,
            MinorTickSize = 0,
            MajorTickSize = 14,
            TicklineColor = OxyColors.Transparent,
            Minimum = -0.255,
            Maximum = 0.255,
            Palette = new(Enumerable.Range(-25, 51).Select(Colour)),
        });
        return figure.With(map);
    }

    /// <summary>White for idling alone: the smallest move is already tinted.</summary>
    private static OxyColor Colour(int levels) =>
        OxyColor.Interpolate(
            OxyColors.White, levels > 0 ? Figure.Blue : Figure.Orange, levels == 0 ? 0 : 0.2 + (0.8 * Math.Abs(levels) / 25));
}
