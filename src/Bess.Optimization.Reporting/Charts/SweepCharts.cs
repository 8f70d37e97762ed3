using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Bess.Optimization.Reporting;

/// <summary>Figures against each key of a sweep, with the other keys as in the best row.</summary>
internal sealed partial class SweepCharts(SweepFigures sweep, Outcome best, bool hasCost, Currency currency)
{
    private const int MaxLabel = 18, MaxPoints = 400;

    /// <summary>The values of each key that succeeded in some row.</summary>
    private readonly string[][] choices =
        [.. sweep.Keys.Select((_, key) => sweep.Outcomes.Select(outcome => outcome.Values[key]).Distinct().ToArray())];

    /// <summary>A key's name in words, such as "Energy (kWh)". The page's subtitle has it as it is typed.</summary>
    public static string Label(string key)
    {
        string[] parts = key.Split(':');
        string name = parts is [_, "Model"] or [_, _, _, _] ? $"{parts[^2]} {parts[^1]}" : parts[^1];
        string words = WordStart().Replace(name, " ").ToLowerInvariant()
            .Replace(" per megawatt hour", " per MWh", StringComparison.Ordinal)
            .Replace(" kilowatt hours", " (kWh)", StringComparison.Ordinal)
            .Replace(" kilowatts", " (kW)", StringComparison.Ordinal)
            .Replace(" c rate", " C-rate", StringComparison.Ordinal);
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    public IEnumerable<Plot> All()
    {
        string caption = hasCost ? "After the capital cost." : "Before any capital cost.";
        string quantity = currency.Label(hasCost ? "Value" : "Net present value");

        // Appraisals often all last the project's term, and a level line says nothing.
        bool showsLife = sweep.Outcomes.Exists(outcome => Math.Abs(outcome.Years - best.Years) > 0.01 * best.Years);
        int[] varied = [.. Enumerable.Range(0, choices.Length).Where(key => choices[key].Length > 1)];
        foreach (int key in varied)
        {
            string label = Label(sweep.Keys[key]), by = $"by {char.ToLowerInvariant(label[0])}{label[1..]}";
            string held = choices.Length > 1 && Companion(key) is null ? " The other keys are as in the best row." : "";
            Plot value = new($"value-{key + 1}", $"Value {by}", caption + held) { IsWide = !showsLife && varied.Length == 1 };
            yield return Draw(value, key, quantity, outcome => outcome.Value);
            if (showsLife)
            {
                Plot life = new($"life-{key + 1}", $"Life {by}", $"Until the battery is retired.{held}");
                yield return Draw(life, key, "Life (years)", outcome => outcome.Years);
            }
        }
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    [GeneratedRegex("(?<=[A-Za-z])(?=[A-Z])")]
    private static partial Regex WordStart();

    /// <summary>The one other key, if there is just one and each of its values can have a line.</summary>
    private int? Companion(int key) => choices.Length == 2 && choices[1 - key].Length <= Palette.Count ? 1 - key : null;

    private Plot Draw(Plot plot, int key, string label, Func<Outcome, double> figure)
    {
        int? companion = Companion(key);
        Outcome[] shown =
        [
            .. sweep.Outcomes.Where(outcome => Enumerable.Range(0, choices.Length)
                .All(other => other == key || other == companion || outcome.Values[other] == best.Values[other])),
        ];
        (Func<string, double> place, bool isScale) = AddAxis(plot, key);
        plot.Y(label, [0, .. shown.Select(figure)]);
        foreach (var line in shown.GroupBy(outcome => companion is { } other ? outcome.Values[other] : null))
        {
            DataPoint[] points =
                [.. line.Select(outcome => new DataPoint(place(outcome.Values[key]), figure(outcome))).OrderBy(point => point.X)];
            (int colour, string? legend) = companion is { } other && line.Key is { } name
                ? (Array.IndexOf(choices[other], name), Format.Short(name, MaxLabel))
                : (0, null);
            plot.Dots(points.Where((_, i) => i % ((points.Length / MaxPoints) + 1) == 0), Palette.Series(colour), legend)
                .LineStyle = isScale ? LineStyle.Solid : LineStyle.None;
        }

        plot.Model.Legends[0].LegendTitle = companion is { } named ? Plot.Literal(Label(sweep.Keys[named])) : null;
        return plot;
    }

    /// <summary>Numbers lie on a scale; anything else has a place each, and no line joins those.</summary>
    private (Func<string, double> Place, bool IsScale) AddAxis(Plot plot, int key)
    {
        string[] values = choices[key];
        double[] numbers = [.. values.Select(Number).OfType<double>()];
        if (numbers.Length == values.Length && numbers.Max() - numbers.Min() is > 0 and double span)
        {
            plot.X(Label(sweep.Keys[key]), numbers.Min() - (0.04 * span), numbers.Max() + (0.04 * span));
            return (text => Number(text) ?? 0, true);
        }

        // Some seven pixels a letter, and room for 48 letters.
        int length = Math.Clamp(48 / values.Length, 4, MaxLabel);
        plot.Places(Label(sweep.Keys[key]), values.Length, index => Format.Short(values[index], length), 30, [1, 2, 5, 10, 100]);
        return (text => Array.IndexOf(values, text), false);
    }
}
