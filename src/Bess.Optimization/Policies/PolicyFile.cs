using System.Buffers.Binary;
using System.IO.Hashing;

namespace Bess.Optimization;

/// <summary>
/// The envelope of a policy file: a signature, a version, a length, the payload and a checksum. See docs/policies.md.
/// </summary>
internal static class PolicyFile
{
    public const int Version = 2;

    private const int HeaderBytes = 20;
    private const int ChecksumBytes = 8;

    private static ReadOnlySpan<byte> Signature => "BESSPOL\n"u8;

    public static void Write(PolicyData policy, Stream stream)
    {
        using MemoryStream file = new();
        file.Write(Signature);
        file.Position = HeaderBytes;
        PolicyPayload.Write(policy, file);
        Span<byte> bytes = file.GetBuffer().AsSpan(0, (int)file.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], Version);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[12..], bytes.Length - HeaderBytes);
        stream.Write(bytes);
        stream.Write(XxHash64.Hash(bytes));
    }

    public static PolicyData Read(Stream stream, string name)
    {
        byte[] header = new byte[HeaderBytes];
        int count = stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (count == 0 || !Signature.StartsWith(header.AsSpan(0, Math.Min(count, Signature.Length))))
        {
            throw InputErrors.Error($"{name} is not a policy file. Write one with bess solve --out, or Policy.Save.");
        }

        int version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(8));
        long length = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(12));
        if (count < HeaderBytes)
        {
            throw Damaged(name, "it is cut short");
        }

        if (version > Version)
        {
            throw InputErrors.Error(
                $"{name} has format version {version}, newer than the {Version} that this release reads.",
                $"Upgrade Bess.Optimization.");
        }

        if (version < 1 || length < 0 || length > Array.MaxLength - HeaderBytes - ChecksumBytes)
        {
            throw Damaged(name, "its header was altered");
        }

        using MemoryStream file = ReadRest(stream, header, length + ChecksumBytes, name);
        ReadOnlySpan<byte> bytes = file.GetBuffer().AsSpan(0, (int)file.Length);
        if (!bytes[^ChecksumBytes..].SequenceEqual(XxHash64.Hash(bytes[..^ChecksumBytes])))
        {
            throw Damaged(name, "its checksum does not match, so it was altered");
        }

        try
        {
            return PolicyPayload.Read(new MemoryStream(file.GetBuffer(), HeaderBytes, (int)length), version, name);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or FormatException)
        {
            throw Damaged(name, "its contents do not fit together");
        }
    }

    /// <summary>Memory grows with the bytes that arrive, never with what the header claims.</summary>
    private static MemoryStream ReadRest(Stream stream, byte[] header, long expected, string name)
    {
        long known = stream.CanSeek ? stream.Length - stream.Position : -1;
        MemoryStream file = new(known == expected ? (int)(HeaderBytes + expected) : 0);
        file.Write(header);
        byte[] buffer = new byte[1 << 16];
        long received = known >= 0 && known != expected ? known : 0;
        for (int count; (known < 0 || known == expected) && (count = stream.Read(buffer)) > 0 && (received += count) <= expected;)
        {
            file.Write(buffer, 0, count);
        }

        return received == expected
            ? file
            : throw Damaged(name, received < expected ? "it is cut short" : "it is longer than its header says");
    }

    private static InvalidInputException Damaged(string name, string reason) =>
        InputErrors.Error($"{name} is a damaged policy file: {reason}. Copy it again, or solve and save anew.");
}
