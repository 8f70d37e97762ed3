namespace Bess.Optimization.Degradation;

/// <summary>
/// Published fits to a few years of tests on single cells. They have no knee, and a life of decades is an extrapolation.
/// </summary>
public static class MeasuredCells
{
    /// <summary>A cylindrical 3 Ah lithium-iron-phosphate cell of Sony and Murata (Naumann et al., 2018 and 2020).</summary>
    public static ICellModel LfpSony3Ah { get; } = new LfpSony3Ah();

    /// <summary>A prismatic 250 Ah lithium-iron-phosphate cell, as fitted in NREL's BLAST-Lite.</summary>
    public static ICellModel LfpPrismatic250Ah { get; } = new LfpPrismatic250Ah();

    /// <summary>A 50 Ah nickel-manganese-cobalt pouch cell, as fitted in NREL's BLAST-Lite.</summary>
    public static ICellModel NmcPouch50Ah { get; } = new NmcPouch50Ah();

    /// <summary>A cylindrical 3 Ah nickel-cobalt-aluminium cell of Panasonic, as fitted in NREL's BLAST-Lite.</summary>
    public static ICellModel NcaPanasonic3Ah { get; } = new NcaPanasonic3Ah();

    /// <summary>The values that <see cref="CellOptions.Model"/> takes.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [nameof(LfpSony3Ah), nameof(LfpPrismatic250Ah), nameof(NmcPouch50Ah), nameof(NcaPanasonic3Ah)];

    /// <summary>Looks a cell up.</summary>
    /// <param name="name">One of <see cref="Names"/>, in any case.</param>
    /// <returns>The cell, or <see langword="null"/> if there is none of that name.</returns>
    public static ICellModel? Find(string? name) =>
        Array.Find(
            [LfpSony3Ah, LfpPrismatic250Ah, NmcPouch50Ah, NcaPanasonic3Ah],
            cell => cell.GetType().Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
