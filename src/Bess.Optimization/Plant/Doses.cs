namespace Bess.Optimization;

/// <summary>One number for each way in which a battery ages: its two doses, or their rates, losses or prices.</summary>
internal readonly record struct Doses(double Calendar, double Cycling)
{
    /// <summary>Both alike.</summary>
    public static Doses One => new(1, 1);

    public double Sum => Calendar + Cycling;

    public static Doses operator +(Doses a, Doses b) => new(a.Calendar + b.Calendar, a.Cycling + b.Cycling);

    public static Doses operator -(Doses a, Doses b) => new(a.Calendar - b.Calendar, a.Cycling - b.Cycling);

    public static Doses operator *(double factor, Doses a) => new(factor * a.Calendar, factor * a.Cycling);

    public double Dot(Doses other) => (Calendar * other.Calendar) + (Cycling * other.Cycling);
}
