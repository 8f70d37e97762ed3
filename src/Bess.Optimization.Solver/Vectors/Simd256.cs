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
        if (Avx2.IsSupported)
        {
            // The low halves of the lanes side by side, then the low halves of those: narrowing would take four times as long.
            Vector128<int> halves = Avx2.PermuteVar8x32(value.AsInt32(), Vector256.Create(0, 2, 4, 6, 0, 2, 4, 6)).GetLower();
            Vector128<byte> bytes = Ssse3.Shuffle(halves.AsByte(), Vector128.Create(0x0D0C_0908_0504_0100).AsByte());
            Unsafe.WriteUnaligned(target, bytes.AsInt64().ToScalar());
            return;
        }

        Vector128<int> integers = Vector128.Narrow(value.GetLower().AsInt64(), value.GetUpper().AsInt64());
        Unsafe.WriteUnaligned(target, Vector128.Narrow(integers, integers).AsInt64().ToScalar());
    }

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    public static Vector256<double> Divide(Vector256<double> a, Vector256<double> b) => a / b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyAddSingles(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsDouble();

    public static Vector256<double> Narrow(Vector256<double> first, Vector256<double> second) =>
        Vector256.Narrow(first, second).AsDouble();

    public static Vector256<double> WidenFirst(Vector256<double> singles) => Vector256.WidenLower(singles.AsSingle());

    public static Vector256<double> WidenSecond(Vector256<double> singles) => Vector256.WidenUpper(singles.AsSingle());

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

    public static Vector256<double> And(Vector256<double> a, Vector256<double> b) => a & b;

    public static Vector256<double> Or(Vector256<double> a, Vector256<double> b) => a | b;

    public static ulong LessBits(Vector256<double> a, Vector256<double> b) =>
        Vector256.LessThan(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector256<double> value) => Simd128.Least(Vector128.MinNative(value.GetLower(), value.GetUpper()));
}
