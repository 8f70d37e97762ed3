using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

/// <summary>Results go to standard output; warnings, errors and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool showsProgress = false)
{
    private const int BarWidth = 40;

    private readonly List<string> warnings = [];
    private int barFilled = -1;

    public TextWriter Out => output;

    /// <summary>Every warning that was shown.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Draws a bar, on a terminal only. The next thing that is printed wipes it.</summary>
    public IProgress<double>? Progress => showsProgress ? new Bar(this) : null;

    public static string ToJson(JsonNode node) =>
        node.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void Print(JsonNode node) => Print(ToJson(node));

    public void Print(string text = "") => Write(output, text);

    /// <summary>Labels and their values, in two columns.</summary>
    public void Print(params ReadOnlySpan<(string Label, string Value)> figures)
    {
        foreach ((string label, string value) in figures)
        {
            Print($"{label,-22}{value}".TrimEnd());
        }
    }

    /// <summary>A table with its cells aligned to the right.</summary>
    public void Print(string[] header, IEnumerable<string[]> rows)
    {
        string[][] lines = [header, .. rows];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            Print(string.Join("  ", line.Select((cell, column) => cell.PadLeft(widths[column]))));
        }
    }

    public void Note(string text) => Write(error, text);

    /// <summary>Shows each warning once.</summary>
    public void Warn(params IEnumerable<string> messages)
    {
        foreach (string message in messages.Where(message => !warnings.Contains(message)))
        {
            warnings.Add(message);
            Note($"warning: {message}");
        }
    }

    public void Error(string message) => Note($"error: {message.ReplaceLineEndings("\n       ")}");

    public void WipeProgress()
    {
        if (barFilled >= 0)
        {
            error.Write($"\r{new string(' ', BarWidth + 2)}\r");
            barFilled = -1;
        }
    }

    /// <summary>Text from a file must not be able to steer the terminal.</summary>
    private static string Harmless(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(character => IsControl(character) ? '?' : character)) : text;

    private static bool IsControl(char character) => char.IsControl(character) && character is not ('\n' or '\r' or '\t');

    private void Write(TextWriter writer, string text)
    {
        WipeProgress();
        writer.WriteLine(Harmless(text));
    }

    private void Draw(double share)
    {
        int filled = (int)(Math.Clamp(share, 0, 1) * BarWidth);
        if (filled != barFilled)
        {
            barFilled = filled;
            error.Write($"\r[{new string('#', filled).PadRight(BarWidth)}]");
        }
    }

    private sealed class Bar(Terminal terminal) : IProgress<double>
    {
        public void Report(double value) => terminal.Draw(value);
    }
}
