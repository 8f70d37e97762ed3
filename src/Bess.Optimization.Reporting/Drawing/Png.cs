using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Bess.Optimization.Reporting;

/// <summary>OxyPlot stores the pixels of a heat map uncompressed, at some fifty times the size that they need.</summary>
internal static class Png
{
    /// <summary>Compresses an image that has one chunk of pixels. A chunk is a length, a type, the data and a checksum.</summary>
    public static byte[] Compress(byte[] png)
    {
        int type = png.AsSpan().IndexOf("IDAT"u8), length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(type - 4));
        using MemoryStream packed = new();
        packed.Write("IDAT"u8);

        // The pixels lie between a zlib header of two bytes and a checksum of four.
        using (DeflateStream pixels = new(new MemoryStream(png, type + 6, length - 6), CompressionMode.Decompress))
        using (ZLibStream packer = new(packed, CompressionLevel.SmallestSize, leaveOpen: true))
        {
            pixels.CopyTo(packer);
        }

        byte[] chunk = packed.ToArray();
        chunk = [.. BigEndian((uint)chunk.Length - 4), .. chunk, .. BigEndian(Crc32.HashToUInt32(chunk))];
        return [.. png[..(type - 4)], .. chunk, .. png[(type + length + 8)..]];
    }

    private static byte[] BigEndian(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
