using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bess.Optimization.Solver;

internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static int Lanes => 2;

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static void Store(Vector128<double> value, double* target) => value.Store(target);

    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Abs(Vector128<double> value) => Vector128.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreLowBits(Vector128<double> value, short* target)
    {
        target[0] = (short)value.AsInt64()[0];
        target[1] = (short)value.AsInt64()[1];
    }

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

    public static Vector128<double> Divide(Vector128<double> a, Vector128<double> b) => a / b;

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyAddSingles(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsDouble();

    public static Vector128<double> Narrow(Vector128<double> first, Vector128<double> second) =>
        Vector128.Narrow(first, second).AsDouble();

    public static Vector128<double> WidenFirst(Vector128<double> singles) => Vector128.WidenLower(singles.AsSingle());

    public static Vector128<double> WidenSecond(Vector128<double> singles) => Vector128.WidenUpper(singles.AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> IfLess(
        Vector128<double> a,
        Vector128<double> b,
        Vector128<double> then,
        Vector128<double> otherwise
    ) => Vector128.ConditionalSelect(Vector128.LessThan(a, b), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Lesser(Vector128<double> a, Vector128<double> b) =>
        Sse2.IsSupported ? Sse2.Min(a, b) : IfLess(a, b, a, b);

    public static Vector128<double> And(Vector128<double> a, Vector128<double> b) => a & b;

    public static Vector128<double> Or(Vector128<double> a, Vector128<double> b) => a | b;

    public static ulong LessBits(Vector128<double> a, Vector128<double> b) =>
        Vector128.LessThan(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector128<double> value) => double.MinNative(value[0], value[1]);
}
