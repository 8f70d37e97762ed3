namespace Bess.Optimization.Solver;

/// <summary>A vector of one lane, for processors without any.</summary>
internal readonly unsafe struct Scalar : ISimd<double>
{
    public static int Lanes => 1;

    public static double Load(double* source) => *source;

    public static void Store(double value, double* target) => *target = value;

    public static double Broadcast(double value) => value;

    public static double Abs(double value) => Math.Abs(value);

    public static void StoreLowBits(double value, short* target) => *target = (short)BitConverter.DoubleToInt64Bits(value);

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Divide(double a, double b) => a / b;

    public static double MultiplyAdd(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);

    public static double MultiplyAddSingles(double a, double b, double c) =>
        Narrow((WidenFirst(a) * WidenFirst(b)) + WidenFirst(c), (WidenSecond(a) * WidenSecond(b)) + WidenSecond(c));

    public static double Narrow(double first, double second) => BitConverter.UInt64BitsToDouble(
        BitConverter.SingleToUInt32Bits((float)first) | ((ulong)BitConverter.SingleToUInt32Bits((float)second) << 32));

    public static double WidenFirst(double singles) =>
        BitConverter.Int32BitsToSingle((int)BitConverter.DoubleToInt64Bits(singles));

    public static double WidenSecond(double singles) =>
        BitConverter.Int32BitsToSingle((int)(BitConverter.DoubleToInt64Bits(singles) >> 32));

    public static double IfLess(double a, double b, double then, double otherwise) => a < b ? then : otherwise;

    public static double Lesser(double a, double b) => a < b ? a : b;

    public static double And(double a, double b) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a) & BitConverter.DoubleToInt64Bits(b));

    public static double Or(double a, double b) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(a) | BitConverter.DoubleToInt64Bits(b));

    public static ulong LessBits(double a, double b) => a < b ? 1UL : 0UL;

    public static double Least(double value) => value;
}
