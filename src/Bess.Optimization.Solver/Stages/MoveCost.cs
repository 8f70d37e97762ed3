using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The cost of a move, for every kernel that weighs moves.</summary>
internal static class MoveCost<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>Price × quantity, what the move costs whatever the price, and the cost to go after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Total(TVector price, TVector quantity, TVector cost, TVector toGo) =>
        TSimd.Add(TSimd.MultiplyAdd(price, quantity, cost), toGo);

    /// <summary>The same where the price has breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Total(TVector price, ReadOnlySpan<PriceBreak> breaks, TVector quantity, TVector cost, TVector toGo)
    {
        foreach (ref readonly PriceBreak each in breaks)
        {
            TVector excess = TSimd.Lesser(TSimd.Subtract(TSimd.Broadcast(each.Quantity), quantity), default);
            cost = TSimd.MultiplyAdd(TSimd.Broadcast(-each.Rise), excess, cost);
        }

        return Total(price, quantity, cost, toGo);
    }

    /// <summary>A cost, or NaN where a value lies outside a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Within(TVector value, TVector least, TVector most, TVector cost)
    {
        TVector forbidden = TSimd.Broadcast(double.NaN);
        return TSimd.IfLess(value, least, forbidden, TSimd.IfLess(most, value, forbidden, cost));
    }
}
