using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>Labels as many whole numbers as there is room for, in the first of some strides that fits.</summary>
internal sealed class PlaceAxis(double labelWidth, int[] strides) : LinearAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        ActualMajorStep = strides.FirstOrDefault(stride => stride * Scale >= labelWidth, strides[^1]);
        base.GetTickValues(out _, out majorTickValues, out minorTickValues);

        // A label too near the right edge would be cut.
        majorLabelValues = [.. majorTickValues.Where(index => (Maximum - index) * Scale >= labelWidth / 6)];
    }
}
