using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Benchmarks;

/// <summary>The kernels' instructions on registers alone, in enough independent chains to fill the processor's pipes.</summary>
internal static class Peak
{
    public const int Operations = 120_000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MultiplyAdd<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        TVector x = Opaque<TSimd, TVector>();
        TVector a = Opaque<TSimd, TVector>(), b = Next(a), c = Next(b), d = Next(c), e = Next(d), f = Next(e);
        TVector g = Next(f), h = Next(g), i = Next(h), j = Next(i), k = Next(j), l = Next(k);
        for (int done = 0; done < Operations; done += 12)
        {
            (a, b, c, d) = (
                TSimd.MultiplyAdd(x, x, a),
                TSimd.MultiplyAdd(x, x, b),
                TSimd.MultiplyAdd(x, x, c),
                TSimd.MultiplyAdd(x, x, d));
            (e, f, g, h) = (
                TSimd.MultiplyAdd(x, x, e),
                TSimd.MultiplyAdd(x, x, f),
                TSimd.MultiplyAdd(x, x, g),
                TSimd.MultiplyAdd(x, x, h));
            (i, j, k, l) = (
                TSimd.MultiplyAdd(x, x, i),
                TSimd.MultiplyAdd(x, x, j),
                TSimd.MultiplyAdd(x, x, k),
                TSimd.MultiplyAdd(x, x, l));
        }

        return TSimd.Least(
            Sum<TSimd, TVector>(
                Sum<TSimd, TVector>(a, b, c, d),
                Sum<TSimd, TVector>(e, f, g, h),
                Sum<TSimd, TVector>(i, j, k, l),
                x));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TVector Next(TVector value) => TSimd.Add(value, value);
    }

    /// <summary>What it takes to weigh one move: an addition, two bits for its place, and a minimum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Selection<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        TVector x = Opaque<TSimd, TVector>(), a = TSimd.Add(x, x), b = TSimd.Add(a, x), c = TSimd.Add(b, x), d = TSimd.Add(c, x);
        TVector bestA = a, bestB = b, bestC = c, bestD = d;
        for (int done = 0; done < Operations; done += 4)
        {
            Weigh(x, ref a, ref bestA);
            Weigh(x, ref b, ref bestB);
            Weigh(x, ref c, ref bestC);
            Weigh(x, ref d, ref bestD);
        }

        return TSimd.Least(Sum<TSimd, TVector>(bestA, bestB, bestC, bestD));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Weigh(TVector x, ref TVector cost, ref TVector best)
        {
            cost = TSimd.Add(cost, x);
            best = TSimd.Lesser(TSimd.Or(cost, TSimd.Broadcast(double.Epsilon)), best);
        }
    }

    /// <summary>A value that the JIT cannot fold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Opaque<TSimd, TVector>()
        where TSimd : struct, ISimd<TVector>
        where TVector : struct => TSimd.Broadcast(Environment.CurrentManagedThreadId);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Sum<TSimd, TVector>(TVector a, TVector b, TVector c, TVector d)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct => TSimd.Add(TSimd.Add(a, b), TSimd.Add(c, d));
}
