using Bess.Optimization.Degradation;
using MathNet.Numerics;

namespace Bess.Optimization.Tests;

public class PetitAgeingTests
{
    private static readonly PetitAgeing Law = new();

    [Theory]
    [InlineData(0, 14.692)]
    [InlineData(1, 5.956)]
    public void An_idle_battery_has_the_known_life(double stateOfCharge, double years) =>
        Assert.Equal(years, OverLife(loss => Rate(loss, stateOfCharge, 0)) / 8766, 5e-4);

    [Fact]
    public void Full_cycles_at_1C_have_the_known_life()
    {
        Assert.Equal(3483.7, OverLife(loss => 2 * (Rate(loss, 0.5, 1) - Rate(loss, 0.5, 0))), 0.05);
        Assert.Equal(3141, OverLife(loss => Rate(loss, 0.5, 1) + Rate(loss, 0.5, -1)), 0.5);
    }

    [Fact]
    public void A_quarter_hour_is_the_papers_equation_33()
    {
        double expected =
            ((4.5e-7 + (6.6e-7 * 0.4)) * Math.Pow(0.1, -0.12)) + (0.2 * 5.9e-6 * Math.Pow(0.1, -0.818) * Math.Exp(1.62 * 0.2));

        Close.Relative(expected, Law.CapacityLossPerHour(new(0.1, 0.4, 0.2, 0.25)) / 4, 1e-13);
    }

    private static double Rate(double loss, double stateOfCharge, double cRate) =>
        Law.CapacityLossPerHour(new(loss, stateOfCharge, stateOfCharge + (cRate / 4), 0.25));

    private static double OverLife(Func<double, double> rate) => Integrate.GaussLegendre(loss => 1 / rate(loss), 0, 0.3, 256);
}
