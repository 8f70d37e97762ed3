namespace Bess.Optimization;

/// <summary>
/// What one move from one level brings. The step costs price × <paramref name="Quantity"/> + <paramref name="Cost"/>.
/// </summary>
/// <param name="Quantity">How much is bought at the present price; negative when selling. For a battery, MWh.</param>
/// <param name="Cost">What it costs whatever the price, such as a fee.</param>
/// <param name="Wear">How much of the limited resource it uses up: above 0. For a battery, capacity.</param>
public readonly record struct MoveOutcome(double Quantity, double Cost, double Wear);
