namespace Bess.Optimization;

/// <summary>The paper's battery: the value of each key that neither the user nor a datasheet has set.</summary>
internal static class PaperValues
{
    public const double AmpHours = 288;
    public const double Ohms = 0.1083;
    public const double HysteresisVolts = 4.576;
    public const double CRate = 1;

    public const double Kilowatts = 192;
    public const double FixedLoss = 0.008;
    public const double ProportionalLoss = 0.017;

    public const double CalendarRate = 1.8e-6;
    public const double CalendarRatePerStateOfCharge = 2.64e-6;
    public const double CyclingRate = 5.9e-6;
}
