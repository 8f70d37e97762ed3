using System.CommandLine;
using System.CommandLine.Parsing;

namespace Bess.Optimization.Cli;

/// <summary>One run of a command: its parsed arguments, and where its output goes.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
{
    public Terminal Terminal => terminal;

    public CancellationToken CancellationToken => cancellationToken;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public T Require<T>(Option<T> option) => parsed.GetRequiredValue(option);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>
    /// The path to write to, if one was given. It is checked before the work, so that none is wasted and no input is overwritten.
    /// </summary>
    public string? Target(Option<string> option)
    {
        if (Get(option) is not { } path)
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(path) || path.StartsWith("--", StringComparison.Ordinal)
            || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InvalidInputException($"Cannot write {option.Name} '{path}'. Give a file name in a folder that exists.");
        }

        IEnumerable<string> otherFiles = parsed.CommandResult.Children
            .Where(child => child != parsed.GetResult(option))
            .Where(child => child is not OptionResult other || other.Option.HelpName == Flags.FileHelpName)
            .SelectMany(child => child.Tokens, (_, token) => token.Value);
        return otherFiles.Any(other => other.Length > 0 && RealPath(other) == RealPath(path))
            ? throw new InvalidInputException(
                $"{option.Name} would overwrite '{path}', which this command also uses. Choose another name.")
            : path;
    }

    /// <summary>A path with every link in it followed.</summary>
    private static string RealPath(string path)
    {
        FileInfo entry = new(path);
        string? target = entry.LinkTarget is null ? null : entry.ResolveLinkTarget(returnFinalTarget: true)?.FullName;
        return target is not null ? RealPath(target)
            : entry.DirectoryName is { } folder ? Path.Join(RealPath(folder), entry.Name)
            : entry.FullName;
    }
}
