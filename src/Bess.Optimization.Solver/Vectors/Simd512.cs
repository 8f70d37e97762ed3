using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bess.Optimization.Solver;

internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static int Lanes => 8;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Abs(Vector512<double> value) => Vector512.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreLowBits(Vector512<double> value, short* target)
    {
        if (Avx512F.IsSupported)
        {
            Avx512F.ConvertToVector128Int16(value.AsInt64()).Store(target);
            return;
        }

        Vector256<int> integers = Vector256.Narrow(value.GetLower().AsInt64(), value.GetUpper().AsInt64());
        Vector128.Narrow(integers.GetLower(), integers.GetUpper()).Store(target);
    }

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAddSingles(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsDouble();

    public static Vector512<double> Narrow(Vector512<double> first, Vector512<double> second) =>
        Vector512.Narrow(first, second).AsDouble();

    public static Vector512<double> WidenFirst(Vector512<double> singles) => Vector512.WidenLower(singles.AsSingle());

    public static Vector512<double> WidenSecond(Vector512<double> singles) => Vector512.WidenUpper(singles.AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> IfLess(
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> then,
        Vector512<double> otherwise
    ) => Vector512.ConditionalSelect(Vector512.LessThan(a, b), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Lesser(Vector512<double> a, Vector512<double> b) =>
        Avx512F.IsSupported ? Avx512F.Min(a, b) : IfLess(a, b, a, b);

    public static Vector512<double> And(Vector512<double> a, Vector512<double> b) => a & b;

    public static Vector512<double> Or(Vector512<double> a, Vector512<double> b) => a | b;

    public static ulong LessBits(Vector512<double> a, Vector512<double> b) =>
        Vector512.LessThan(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector512<double> value) => Simd256.Least(Vector256.MinNative(value.GetLower(), value.GetUpper()));
}
