namespace Bess.Optimization;

/// <summary>A cell's coefficients as doses, with every answer checked and blamed on the cell.</summary>
internal sealed class CheckedCell
{
    private const int DepthsTried = 20;

    private readonly ICellModel cell;

    public CheckedCell(ICellModel cell)
    {
        this.cell = cell;
        InputErrors errors = new();
        errors.Between($"{Name}.{nameof(cell.CalendarExponent)}", cell.CalendarExponent, 0.1, 2);
        errors.Between($"{Name}.{nameof(cell.CyclingExponent)}", cell.CyclingExponent, 0.1, 2);
        errors.Share($"{Name}.{nameof(cell.LeastDepth)}", cell.LeastDepth);
        errors.ThrowIfAny();
        CheckThatDepthWears();
    }

    private string Name => cell.GetType().Name;

    public double DailyDose(double stateOfCharge, double celsius)
    {
        double coefficient = cell.CalendarCoefficient(Math.Clamp(stateOfCharge, 0, 1), celsius);
        return Dose(coefficient, cell.CalendarExponent) ?? throw InputErrors.Error(
            $"{Name} gave a calendar coefficient {coefficient} at state of charge {stateOfCharge:G6} and {celsius:G6} °C;",
            $"it must give a finite number above 0: without wear there is no end of life.");
    }

    public double FullCycleDose(double depth, double cRate, double celsius)
    {
        double coefficient = cell.CyclingCoefficient(Math.Min(depth, 1), cRate, celsius);
        return Dose(coefficient, cell.CyclingExponent) ?? throw InputErrors.Error(
            $"{Name} gave a cycling coefficient {coefficient} at depth {depth:G6}, {cRate:G6} C and {celsius:G6} °C;",
            $"it must give a finite number above 0.");
    }

    private static double? Dose(double coefficient, double exponent) =>
        coefficient > 0 && Math.Pow(coefficient, 1 / exponent) is var dose and < double.PositiveInfinity ? dose : null;

    /// <summary>Otherwise deepening a cycle would heal the cell. It is tried at a datasheet's usual test.</summary>
    private void CheckThatDepthWears()
    {
        double shallower = 0;
        for (int step = 1; step <= DepthsTried; step++)
        {
            double depth = (double)step / DepthsTried;
            double dose = depth * FullCycleDose(Math.Max(depth, cell.LeastDepth), 0.5, Temperature.StandardCelsius);
            if (dose < shallower * (1 - 1e-9))
            {
                throw InputErrors.Error(
                    $"{Name} wears less in a cycle of depth {depth} than in one of depth {(step - 1.0) / DepthsTried};",
                    $"depth × coefficient^(1/{nameof(cell.CyclingExponent)}) must not fall as the depth grows.");
            }

            shallower = dose;
        }
    }
}
