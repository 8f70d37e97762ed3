using System.Globalization;

namespace Bess.Optimization.MarketData;

/// <summary>Gathers the notes and warnings of a reading, and words its errors, the same in every culture.</summary>
internal sealed class Findings
{
    private readonly bool severalFiles;

    public Findings(bool severalFiles) => this.severalFiles = severalFiles;

    private Findings(Findings whole, string name, bool severalFiles) =>
        (Notes, Warnings, Name, this.severalFiles) = (whole.Notes, whole.Warnings, name, severalFiles);

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The file or sheet that these findings are about, if they are not about the whole.</summary>
    public string? Name { get; }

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

    public Findings AboutSheet(string sheet) => new(this, $"{Name}, sheet {Quote(sheet)}", true);

    /// <summary>Adds a note, once however many files it holds for.</summary>
    public void Note(FormattableString text)
    {
        string note = FormattableString.Invariant(text);
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }

    public void Warn(FormattableString text) =>
        Warnings.Add((severalFiles && Name is not null ? $"{Name}: " : "") + FormattableString.Invariant(text));

    public PriceFileException Error(FormattableString text, Exception? cause = null) =>
        new((Name is null ? "" : $"{Name}: ") + FormattableString.Invariant(text), cause);

    public PriceFileException Error(int line, FormattableString text) =>
        new(FormattableString.Invariant($"{Name}, line {line}: ") + FormattableString.Invariant(text));
}

/// <summary>Counts the rows that share a fault, and remembers the first, so that one warning covers them all.</summary>
internal sealed class LineTally
{
    private int first = int.MaxValue;

    public int Count { get; private set; }

    public void Add(int line) => (Count, first) = (Count + 1, Math.Min(first, line));

    public override string ToString() => $"{Findings.Count(Count, "row")} ({(Count == 1 ? "" : "the first on ")}line {first})";
}
