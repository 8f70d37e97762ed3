using System.Globalization;

namespace Bess.Optimization.MarketData;

/// <summary>Gathers the notes and warnings of a reading, and words its errors, the same in every culture.</summary>
internal sealed class Findings
{
    private readonly bool severalFiles;

    public Findings(Subject subject, bool severalFiles)
    {
        Subject = subject;
        this.severalFiles = severalFiles;
    }

    private Findings(Findings whole, string name, bool severalFiles)
        : this(whole.Subject, severalFiles) => (Notes, Warnings, Name) = (whole.Notes, whole.Warnings, name);

    public Subject Subject { get; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The file or sheet that these findings are about; empty if they are about the whole.</summary>
    public string Name { get; } = "";

    private string Prefix => Name.Length == 0 ? "" : $"{Name}: ";

    /// <summary>Text from a file, cut short and made safe to print.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int longest = 80;
        string shown = text.Length > longest ? $"{text[..longest]}…" : text.ToString();
        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    public static string List(IEnumerable<string> choices)
    {
        const int most = 30;
        string[] first = [.. choices.Take(most + 1)];
        return string.Join(", ", first.Take(most).Select(choice => Quote(choice))) + (first.Length > most ? " and more" : "");
    }

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public Findings About(string file) => new(this, file, severalFiles);

    public Findings AboutSheet(string? sheet) => new(this, $"{Name}, sheet {Quote(sheet)}", true);

    /// <summary>Adds a note, once however many files it holds for.</summary>
    public void Note(Message text) => AddOnce(Notes, Message.Of(text));

    public void Warn(Message text) => AddOnce(Warnings, (severalFiles ? Prefix : "") + Message.Of(text));

    public InvalidInputException Error(Message text) => Subject.Error(Prefix + Message.Of(text), null);

    public InvalidInputException Error(int line, Message text) =>
        Subject.Error(Message.Of($"{Name}, line {line}: ") + Message.Of(text), null);

    public InvalidInputException Caused(Exception cause, Message text) => Subject.Error(Prefix + Message.Of(text), cause);

    private static void AddOnce(List<string> lines, string line)
    {
        if (!lines.Contains(line))
        {
            lines.Add(line);
        }
    }
}
