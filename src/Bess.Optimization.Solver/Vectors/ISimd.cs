namespace Bess.Optimization.Solver;

/// <summary>
/// The vector operations that the kernels need. Each is written once over these, and the JIT specialises it for each width.
/// </summary>
internal unsafe interface ISimd<TVector>
    where TVector : struct
{
    static abstract int Lanes { get; }

    static abstract TVector Load(double* source);

    static abstract void Store(TVector value, double* target);

    static abstract TVector Broadcast(double value);

    /// <summary>Stores the lowest 16 bits of each lane.</summary>
    static abstract void StoreLowBits(TVector value, short* target);

    static abstract TVector Abs(TVector value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>The same for vectors that hold two singles in the place of each double.</summary>
    static abstract TVector MultiplyAddSingles(TVector a, TVector b, TVector c);

    /// <summary>Two vectors of doubles as one of singles.</summary>
    static abstract TVector Narrow(TVector first, TVector second);

    static abstract TVector WidenFirst(TVector singles);

    static abstract TVector WidenSecond(TVector singles);

    /// <summary>Lane by lane, a &lt; b ? then : otherwise. A NaN is never less.</summary>
    static abstract TVector IfLess(TVector a, TVector b, TVector then, TVector otherwise);

    /// <summary>Lane by lane, a &lt; b ? a : b, which is one instruction on x86.</summary>
    static abstract TVector Lesser(TVector a, TVector b);

    static abstract TVector And(TVector a, TVector b);

    static abstract TVector Or(TVector a, TVector b);

    /// <summary>A bit for each lane in which a &lt; b.</summary>
    static abstract ulong LessBits(TVector a, TVector b);

    /// <summary>The least lane of a vector without NaN.</summary>
    static abstract double Least(TVector value);
}
