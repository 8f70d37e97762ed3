using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// Remembers recent values of a costly function of three numbers, for any number of threads and without a lock. The function
/// is always asked at arguments rounded to 12 digits, so that rounding errors share an entry and no answer depends on what was
/// asked before.
/// </summary>
internal sealed class Memo(int sizeBits, Func<double, double, double, double> function)
{
    private const int DroppedBits = 12;

    /// <summary>
    /// The seal is the arguments' hash XOR the value, so an entry that two threads wrote at once matches neither.
    /// </summary>
    private readonly (ulong Seal, ulong Value)[] entries = new (ulong, ulong)[1 << sizeBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double first, double second, double third)
    {
        (ulong a, ulong b, ulong c) = (Round(first), Round(second), Round(third));
        ulong hash = Mix(Mix(Mix(0x243F6A8885A308D3, c), b), a);
        ref (ulong Seal, ulong Value) entry = ref entries[hash >> (64 - sizeBits)];
        ulong value = Volatile.Read(ref entry.Value);
        if ((entry.Seal ^ value) != hash)
        {
            value = BitConverter.DoubleToUInt64Bits(function(Restore(a), Restore(b), Restore(c)));
            entry = (hash ^ value, value);
        }

        return BitConverter.UInt64BitsToDouble(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Round(double number) =>
        (BitConverter.DoubleToUInt64Bits(number) + (1UL << (DroppedBits - 1))) >> DroppedBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Restore(ulong rounded) => BitConverter.UInt64BitsToDouble(rounded << DroppedBits);

    /// <summary>Folds both halves of a wide product, so that every bit of the input reaches every bit of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong more) => Math.BigMul(hash ^ more, 0x9E3779B97F4A7C15, out ulong low) ^ low;
}
