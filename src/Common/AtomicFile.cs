namespace Bess.Optimization;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>As many as Linux follows.</summary>
    private const int MaxLinks = 40;

    /// <summary>
    /// Writes beside the target and renames, so a reader sees the old file or the new one and never a part. The file keeps its
    /// permissions, and links to it stay links. A pipe or a device cannot be replaced, so it is written to as it is.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string target = Path.GetFullPath(path);
        string? draft = null;
        try
        {
            int linksLeft = MaxLinks;
            target = FollowLinks(target, ref linksLeft);
            using FileStream? special = OpenIfSpecial(target);
            if (special is not null)
            {
                write(special);
                return;
            }

            draft = Path.Join(Path.GetDirectoryName(target), $".bess-{Guid.NewGuid():N}.tmp");
            using (FileStream stream = CreateLike(target, draft))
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
                _ => error.Message.Replace(draft ?? target, path, StringComparison.Ordinal),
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

    /// <summary>
    /// The path without links. Its folder comes first, since a link's ".." starts from where the link really is.
    /// </summary>
    private static string FollowLinks(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { Length: > 0 } folder)
        {
            return path;
        }

        folder = FollowLinks(folder, ref linksLeft);
        path = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (IsOpenDescriptor(path) || new FileInfo(path).LinkTarget is not { } link)
        {
            return path;
        }

        return --linksLeft >= 0
            ? FollowLinks(Path.Combine(folder, link), ref linksLeft)
            : throw new IOException("its links lead in a circle. Remove one of them.");
    }

    /// <summary>Where /dev/stdout and a shell's process substitution lead: whatever is behind it belongs to the caller.</summary>
    private static bool IsOpenDescriptor(string path) =>
        Path.GetDirectoryName(path)?.Split('/') is ["", "dev", "fd"] or ["", "proc", _, "fd"];

    /// <summary>The open pipe or device; <see langword="null"/> for a regular file, or for none.</summary>
    private static FileStream? OpenIfSpecial(string path)
    {
        bool isDescriptor = IsOpenDescriptor(path);
        if (!isDescriptor && new FileInfo(path) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        FileStream stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (isDescriptor && stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }
        else if (stream.CanSeek && CanBeResized(stream))
        {
            stream.Dispose();
            return null;
        }

        return stream;
    }

    /// <summary>.NET does not tell a file's type, but only a regular file can be given a length.</summary>
    private static bool CanBeResized(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>A new file with the permissions of another, if that exists. It is at no time open to more users.</summary>
    private static FileStream CreateLike(string model, string path)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows() || !File.Exists(model))
        {
            return new(path, options);
        }

        UnixFileMode mode = File.GetUnixFileMode(model);
        options.UnixCreateMode = mode;
        FileStream stream = new(path, options);
        try
        {
            // Creation leaves out the bits of the umask.
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file system without permissions, such as FAT, has none to keep.
        }

        return stream;
    }
}
