using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Bess.Optimization.Degradation;
using Bess.Optimization.Electrical;
using Bess.Optimization.Pricing;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// One key of a scenario. Every public property of a section is one, so binding, copying and saving cannot miss any.
/// </summary>
internal sealed class ScenarioKey
{
    private const string Products = "Reserves:Products:";

    private readonly Func<Scenario, object> section;
    private readonly PropertyInfo property;

    private ScenarioKey(string sectionName, Func<Scenario, object> section, PropertyInfo property) =>
        (Section, this.section, this.property) = (sectionName, section, property);

    /// <summary>The keys that every scenario has: all but those of reserve products.</summary>
    public static IReadOnlyList<ScenarioKey> All { get; } = FindAll();

    public string Section { get; }

    public string Name => property.Name;

    /// <summary>Section:Key.</summary>
    public string Path => $"{Section}:{Name}";

    public bool IsList => property.PropertyType == typeof(IReadOnlyList<double>);

    public object? Default => Section.StartsWith(Products, StringComparison.Ordinal) ? null : Get(Defaults);

    private static Scenario Defaults { get; } = new();

    /// <summary>What a value must look like, to complete "it must be …".</summary>
    public string Form => ValueType switch
    {
        { IsEnum: true } => string.Join(" or ", Enum.GetNames(ValueType)),
        _ when ValueType == typeof(int) => "a whole number",
        _ when ValueType == typeof(bool) => "true or false",
        _ when IsList => "a list of numbers, such as 600,655,705",
        _ => "a number with a decimal point and no unit, such as 0.5",
    };

    private Type ValueType => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    /// <summary>
    /// Only whether the step was set tells an appraisal to choose its own, so that is what is copied and saved.
    /// </summary>
    private bool IsStep => Name == nameof(ResolutionOptions.StepMinutes);

    /// <summary>All keys of a scenario, those of its reserve products too.</summary>
    public static IEnumerable<ScenarioKey> Of(Scenario scenario) =>
        scenario.Reserves.Products.Count == 0 ? All : All.Concat(scenario.Reserves.Products.Keys.SelectMany(OfProduct));

    public static ScenarioKey? Find(string path) =>
        Near(path).FirstOrDefault(key => key.Path.Equals(path, StringComparison.OrdinalIgnoreCase));

    public static bool IsSection(string path) =>
        Near($"{path}:").Any(key => key.Section.Equals(path, StringComparison.OrdinalIgnoreCase))
        || Products.Equals($"{path}:", StringComparison.OrdinalIgnoreCase);

    /// <summary>The error for a path that is no key, with the nearest one that is.</summary>
    public static FormattableString Unknown(string path)
    {
        path = path.Length > 100 ? path[..100] + "…" : path;
        string name = path[(path.LastIndexOf(':') + 1)..];
        ScenarioKey nearest = Near(path).MinBy(key => Distance(path, key.Path) + (2 * Distance(name, key.Name)))!;
        return $"{path} is not a scenario key. Did you mean {nearest.Path}?";
    }

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    public object? Get(Scenario scenario) => IsStep ? scenario.Resolution.GivenStepMinutes : property.GetValue(section(scenario));

    public bool IsChanged(Scenario scenario) => !Equals(Get(scenario), Default);

    public void Set(Scenario scenario, object? value)
    {
        if (IsStep)
        {
            scenario.Resolution.GivenStepMinutes = (int?)value;
        }
        else
        {
            property.SetValue(section(scenario), value);
        }
    }

    /// <summary>The value that some text stands for, or <see langword="null"/> if it is none of this key's.</summary>
    public object? Parse(string text)
    {
        if (IsList)
        {
            double?[] items = Array.ConvertAll(text.Trim('[', ']').Split(','), ParseNumber);
            return items.Contains(null) ? null : Array.ConvertAll(items, item => item.GetValueOrDefault());
        }

        if (ValueType.IsEnum)
        {
            return text.All(char.IsLetter) && Enum.TryParse(ValueType, text, ignoreCase: true, out object? choice)
                ? choice
                : null;
        }

        if (ValueType == typeof(bool))
        {
            return bool.TryParse(text, out bool truth) ? truth : null;
        }

        if (ValueType == typeof(int))
        {
            return ParseNumber(text) is { } number and >= int.MinValue and <= int.MaxValue && double.IsInteger(number)
                ? (int)number
                : null;
        }

        return ValueType == typeof(string) ? text : ParseNumber(text);
    }

    /// <summary>The keys that a path may mean: those of a product if it names one.</summary>
    private static IEnumerable<ScenarioKey> Near(string path) =>
        path.StartsWith(Products, StringComparison.OrdinalIgnoreCase)
            && path[Products.Length..].Split(':') is [[_, ..] name, _, ..]
            ? OfProduct(name)
            : All;

    private static IEnumerable<ScenarioKey> OfProduct(string name)
    {
        return typeof(ReserveProductOptions).GetProperties().Select(
            property => new ScenarioKey(Products + name, Product, property));

        ReserveProductOptions Product(Scenario scenario) =>
            scenario.Reserves.Products.TryGetValue(name, out ReserveProductOptions? product)
                ? product
                : scenario.Reserves.Products[name] = new();
    }

    private static List<ScenarioKey> FindAll()
    {
        List<ScenarioKey> keys = [];
        Add(nameof(Scenario.Battery), typeof(BatteryOptions), scenario => scenario.Battery);
        Add(nameof(Scenario.Inverter), typeof(InverterOptions), scenario => scenario.Inverter);
        Add(nameof(Scenario.Degradation), typeof(DegradationOptions), scenario => scenario.Degradation);
        Add(nameof(Scenario.Cell), typeof(CellOptions), scenario => scenario.Cell);
        Add(nameof(Scenario.Datasheet), typeof(DatasheetOptions), scenario => scenario.Datasheet);
        Add(nameof(Scenario.Prices), typeof(PriceOptions), scenario => scenario.Prices);
        Add(nameof(Scenario.Resolution), typeof(ResolutionOptions), scenario => scenario.Resolution);
        Add(nameof(Scenario.Economics), typeof(EconomicsOptions), scenario => scenario.Economics);
        Add(nameof(Scenario.Appraisal), typeof(AppraisalOptions), scenario => scenario.Appraisal);
        Add(nameof(Scenario.Site), typeof(SiteMeterOptions), scenario => scenario.Site);
        Add(nameof(Scenario.Reserves), typeof(ReserveOptions), scenario => scenario.Reserves);
        Add(nameof(Scenario.Solver), typeof(SolverOptions), scenario => scenario.Solver);
        return keys;

        void Add(
            string name,
            [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] Type type,
            Func<Scenario, object> section)
        {
            foreach (PropertyInfo property in type.GetProperties())
            {
                if (property.CanWrite)
                {
                    keys.Add(new(name, section, property));
                }
            }
        }
    }

    /// <summary>
    /// An edit distance in which leaving letters out is cheap, since people shorten names more than they misspell them.
    /// </summary>
    private static double Distance(string typed, string known)
    {
        const double Omission = 0.3;
        double[] row = [.. Enumerable.Range(0, known.Length + 1).Select(count => count * Omission)];
        foreach (char letter in typed)
        {
            double diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                double change = char.ToUpperInvariant(letter) == char.ToUpperInvariant(known[i - 1]) ? 0 : 1;
                (diagonal, row[i]) = (row[i], Math.Min(diagonal + change, Math.Min(row[i] + 1, row[i - 1] + Omission)));
            }
        }

        return row[^1];
    }
}
