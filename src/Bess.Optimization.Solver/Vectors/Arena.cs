using System.Buffers;
using System.Runtime.InteropServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// The scratch memory of one piece of work: pooled, pinned, aligned to cache lines, and given back all at once.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>Doubles in a cache line, and in the widest vector.</summary>
    public const int Line = 8;

    private const int LineBytes = Line * sizeof(double);
    private const int BlockBytes = 1 << 18;

    private readonly List<GCHandle> blocks = [];
    private readonly List<double[]> arrays = [];
    private byte* next;
    private byte* end;

    public static int WholeLines(int doubles) => (doubles + Line - 1) / Line * Line;

    /// <summary>Memory with whatever was left in it.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        long bytes = ((count * sizeof(T)) + LineBytes - 1) / LineBytes * LineBytes;
        if (next is null || bytes > end - next)
        {
            byte[] block = ArrayPool<byte>.Shared.Rent(Math.Max(BlockBytes, checked((int)(bytes + LineBytes))));
            blocks.Add(GCHandle.Alloc(block, GCHandleType.Pinned));
            byte* start = (byte*)blocks[^1].AddrOfPinnedObject();
            next = start + (-(nint)start & (LineBytes - 1));
            end = start + block.Length;
        }

        next += bytes;
        return (T*)(next - bytes);
    }

    public double* Filled(int count, double value)
    {
        double* memory = Take<double>(count);
        new Span<double>(memory, count).Fill(value);
        return memory;
    }

    /// <summary>Zeros for code outside the kernels, which keeps its bounds checks.</summary>
    public ArraySegment<double> Zeros(int count)
    {
        arrays.Add(ArrayPool<double>.Shared.Rent(count));
        Array.Clear(arrays[^1], 0, count);
        return new(arrays[^1], 0, count);
    }

    public void Dispose()
    {
        foreach (GCHandle block in blocks)
        {
            byte[] array = (byte[])block.Target!;
            block.Free();
            ArrayPool<byte>.Shared.Return(array);
        }

        arrays.ForEach(array => ArrayPool<double>.Shared.Return(array));
        blocks.Clear();
        arrays.Clear();
    }
}
