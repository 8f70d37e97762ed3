using OxyPlot;

namespace Bess.Optimization.Reporting;

/// <summary>The charts' colours. The hues are Okabe and Ito's, which stay apart under common kinds of colour blindness.</summary>
internal static class Palette
{
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Amber = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Grey = OxyColor.Parse("#8C959F");
    public static readonly OxyColor Ink = OxyColor.Parse("#424A53");
    public static readonly OxyColor Faint = OxyColor.Parse("#E6E9ED");
    public static readonly OxyColor Idle = OxyColor.Parse("#F3F4F6");
    public static readonly OxyColor Ground = OxyColors.White;

    private static readonly OxyColor[] Hues =
        [Blue, Amber, Green, OxyColor.Parse("#CC79A7"), OxyColor.Parse("#56B4E9"), Vermilion];

    private static readonly (OxyColor Light, string Dark)[] Twins =
        [(Ground, "transparent"), (Ink, "#c4ccd6"), (Faint, "#2a313a"), (Idle, "#1b222b"), (Blue, "#3d9bdc")];

    /// <summary>How many series can be told apart.</summary>
    public static int Count => Hues.Length;

    public static OxyColor Series(int index) => Hues[index % Hues.Length];

    /// <summary>A page's rules for a dark screen. The charts themselves stay light, for files and for print.</summary>
    public static string DarkRules()
    {
        IEnumerable<string> rules = Twins.Select(twin =>
        {
            string light = $"rgb({twin.Light.R},{twin.Light.G},{twin.Light.B})";
            return $"  svg [style*=\"fill:{light}\"], svg [fill=\"{light}\"] {{ fill: {twin.Dark} !important; }}\n"
                + $"  svg [style*=\"stroke:{light}\"] {{ stroke: {twin.Dark} !important; }}\n";
        });
        return $"@media screen and (prefers-color-scheme: dark) {{\n{string.Concat(rules)}}}";
    }
}
