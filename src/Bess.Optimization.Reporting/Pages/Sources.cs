namespace Bess.Optimization.Reporting;

/// <summary>The sources of an appraisal's revenue, as a reader knows them.</summary>
internal static class Sources
{
    private const int MaxLength = 20;

    /// <summary>Those that earn or cost something in some year, with their places among all.</summary>
    public static (int Index, string Name)[] Of(IReadOnlyList<AppraisalYear> years) =>
        [.. years[0].RevenueBySource.Keys.Index().Where(source => years.Any(year => year.RevenueBySource[source.Item] != 0))];

    public static string Label(string name) => name switch
    {
        "energy" => "Trading",
        "fcr" => "FCR",
        "afrrUp" => "aFRR up",
        "afrrDown" => "aFRR down",
        "imports" => "Imports",
        "exports" => "Exports",
        "demandCharge" => "Demand charge",
        _ => Format.Short(name, MaxLength),
    };
}
