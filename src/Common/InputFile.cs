namespace Bess.Optimization;

/// <summary>Opens a file that the user named.</summary>
internal static class InputFile
{
    /// <summary>Opens it for reading, or says in the user's terms why that failed.</summary>
    public static FileStream Open(string path, string kind)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    "there is no such file. Check the path.",
                _ when Directory.Exists(path) => "it is a folder. Give a file.",
                _ => error.Message,
            };
            throw new InvalidInputException($"Cannot read the {kind} file '{path}': {cause}", error);
        }
    }
}
