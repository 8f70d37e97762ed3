namespace Bess.Optimization.Reporting;

/// <summary>One chart of a <see cref="Report"/>.</summary>
public sealed class Chart
{
    internal Chart(string name, string title, string svg) => (Name, Title, Svg) = (name, title, svg);

    /// <summary>A fixed name that is unique in its report and can serve as a file's, such as <c>wear-cost</c>.</summary>
    public string Name { get; }

    /// <summary>What the chart shows, as plain text.</summary>
    public string Title { get; }

    /// <summary>An SVG image on a white ground, to save as a file or to place in HTML.</summary>
    public string Svg { get; }
}
