using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bess.Optimization.Solver;

internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static int Lanes => 4;

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static void Store(Vector256<double> value, double* target) => value.Store(target);

    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Abs(Vector256<double> value) => Vector256.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreLowBits(Vector256<double> value, short* target)
    {
        Vector128<int> integers = Vector128.Narrow(value.GetLower().AsInt64(), value.GetUpper().AsInt64());
        Unsafe.WriteUnaligned(target, Vector128.Narrow(integers, integers).AsInt64().ToScalar());
    }

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    public static Vector256<double> Divide(Vector256<double> a, Vector256<double> b) => a / b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> IfLess(
        Vector256<double> a,
        Vector256<double> b,
        Vector256<double> then,
        Vector256<double> otherwise
    ) => Vector256.ConditionalSelect(Vector256.LessThan(a, b), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Lesser(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.Min(a, b) : IfLess(a, b, a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> WithLastTwoBits(Vector256<double> value, Vector256<double> source) =>
        (value & Vector256.Create(~3L).AsDouble()) | (source & Vector256.Create(3L).AsDouble());

    public static ulong LessBits(Vector256<double> a, Vector256<double> b) =>
        Vector256.LessThan(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector256<double> value) => Simd128.Least(Vector128.MinNative(value.GetLower(), value.GetUpper()));
}
