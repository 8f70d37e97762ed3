namespace Bess.Optimization;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>Writes beside the target and renames, so a reader sees the old file or the new one and never a part.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string target = Path.GetFullPath(path);
        string? draft = null;
        try
        {
            FileInfo file = new(target);
            if (
                target.StartsWith("/dev/", StringComparison.Ordinal)
                && file.Exists
                && (file.Length == 0 || file.LinkTarget is not null))
            {
                // A device, such as /dev/stdout, is written to and must never be replaced.
                using FileStream device = new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            target = file.LinkTarget is null ? target : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            draft = $"{target}.{Guid.NewGuid():N}.tmp";
            using (FileStream stream = new(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist. Create the folder or choose another path.",
                _ when Directory.Exists(target) => "it is a folder. Give a file name.",
                _ => error.Message.Replace(draft ?? target, target, StringComparison.Ordinal),
            };
            throw new InvalidInputException($"Cannot write {path}: {cause}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Writes text as UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write) =>
        Write(path, stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });
}
