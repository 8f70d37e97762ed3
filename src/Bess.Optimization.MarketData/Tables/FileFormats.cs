using System.IO.Compression;
using System.Text;

namespace Bess.Optimization.MarketData;

/// <summary>Tells a file's format and encoding from its first bytes.</summary>
internal static class FileFormats
{
    private const int HeadBytes = 1 << 16;

    public static List<Table> Open(Stream stream, IFileOptions options, Findings findings)
    {
        // A device says that it is empty, and may never end.
        if (!stream.CanSeek || stream.Position != 0 || stream.Length == 0)
        {
            stream = Buffer(stream, Limits.FileBytes, findings);
        }

        if (stream.Length > Limits.FileBytes)
        {
            throw TooLarge(Limits.FileBytes, findings);
        }

        switch (Head(stream))
        {
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                return Workbook.Read(stream, options.Sheet, findings);
            case [0x1F, 0x8B, ..]:
                using (GZipStream packed = new(stream, CompressionMode.Decompress, leaveOpen: true))
                {
                    return OpenText(Buffer(packed, Limits.UnpackedBytes, findings), options, findings);
                }

            case [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..]:
                return OpenZip(stream, options, findings);
            default:
                return OpenText(stream, options, findings);
        }
    }

    private static List<Table> OpenZip(Stream stream, IFileOptions options, Findings findings)
    {
        using ZipArchive zip = new(stream, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Name.Length > 0)];
        if (files.Sum(file => Math.Abs((double)file.Length)) > Limits.UnpackedBytes)
        {
            throw TooLarge(Limits.UnpackedBytes, findings);
        }

        if (files.Any(file => file.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            return Workbook.Read(stream, options.Sheet, findings);
        }

        if (files.Length != 1)
        {
            throw findings.Error($"it is a zip archive of {files.Length} files, and not an Excel workbook. "
                + $"Unpack it and name the files, or save it as CSV.");
        }

        using Stream packed = files[0].Open();
        return OpenText(Buffer(packed, Limits.UnpackedBytes, findings), options, findings);
    }

    private static List<Table> OpenText(Stream stream, IFileOptions options, Findings findings)
    {
        byte[] head = Head(stream);
        Encoding encoding = TextEncodings.Of(head, options.Encoding, findings);
        string start = encoding.GetString(head).TrimStart('\uFEFF').TrimStart();
        if (start.Count(letter => letter is > '\0' and < '\t') > start.Length / 100 || start.Count('\0') > 0.9 * start.Length)
        {
            throw findings.Error($"it is not text, an Excel workbook or XML. Save it as CSV.");
        }

        TextReader Text()
        {
            stream.Position = 0;
            return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, HeadBytes, leaveOpen: true);
        }

        return start switch
        {
            ['<', ..] when start.Contains("<html", StringComparison.OrdinalIgnoreCase) =>
                throw findings.Error($"it is a web page, as a failed download leaves. Download it again, as CSV."),
            ['<', ..] => [EntsoeDocument.Read(Text(), findings)],
            _ when JsonText.Starts(start) =>
                stream.Length <= Limits.JsonBytes
                    ? JsonTables.Read(Text(), options.Sheet, findings)
                    : throw TooLarge(Limits.JsonBytes, findings),
            _ => [DelimitedText.Open(Text, encoding.WebName, findings)],
        };
    }

    private static byte[] Head(Stream stream)
    {
        byte[] head = new byte[Math.Min(stream.Length, HeadBytes)];
        stream.Position = 0;
        stream.ReadExactly(head);
        stream.Position = 0;
        return head;
    }

    /// <summary>A copy that can be read more than once.</summary>
    private static MemoryStream Buffer(Stream stream, int limit, Findings findings)
    {
        MemoryStream copy = new();
        byte[] block = new byte[HeadBytes];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            copy.Write(copy.Length + count <= limit ? block.AsSpan(0, count) : throw TooLarge(limit, findings));
        }

        return copy;
    }

    private static InvalidInputException TooLarge(int limit, Findings findings) =>
        findings.Error($"it holds more than the limit of {limit >> 20} MB{(limit == Limits.UnpackedBytes ? " unpacked" : "")}. "
            + $"Export only the series that you need, or split it into several files.");
}
