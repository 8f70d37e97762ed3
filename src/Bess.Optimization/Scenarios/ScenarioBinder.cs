using System.Globalization;

namespace Bess.Optimization;

/// <summary>A key and its value as text, from a file, a command line or a host's configuration.</summary>
internal readonly record struct Setting(string Path, string? Text);

/// <summary>
/// Applies settings to a scenario. The stock configuration binder stops at the first bad value, does not suggest keys and
/// appends to lists, so all sources come through here.
/// </summary>
internal static class ScenarioBinder
{
    public static List<Setting> Split(IEnumerable<string> settings, InputErrors errors)
    {
        ArgumentNullException.ThrowIfNull(settings);
        List<Setting> split = [];
        foreach (string setting in settings)
        {
            if (setting.Split('=', 2) is [string path, string text])
            {
                split.Add(new(path, text));
            }
            else
            {
                errors.Add($"The setting '{setting}' has no value; write it as Section:Key=Value.");
            }
        }

        return split;
    }

    /// <summary>
    /// Applies each source in turn. If anything is wrong, the error also lists the values that are out of range.
    /// </summary>
    public static Scenario Bind(Scenario scenario, InputErrors errors, params ReadOnlySpan<List<Setting>> sources)
    {
        foreach (List<Setting> source in sources)
        {
            Dictionary<ScenarioKey, SortedDictionary<int, double>> items = [];
            foreach (Setting setting in source)
            {
                Apply(scenario, setting.Path.Trim(), setting.Text?.Trim(), items, errors);
            }

            foreach ((ScenarioKey key, SortedDictionary<int, double> list) in items)
            {
                ApplyItems(scenario, key, list, errors);
            }
        }

        if (errors.Messages.Count > 0)
        {
            scenario.Check(errors, beforeFit: scenario.Prices.Model == Pricing.PriceModelKind.Empirical);
            errors.ThrowIfAny();
        }

        return scenario;
    }

    private static void Apply(
        Scenario scenario,
        string path,
        string? text,
        Dictionary<ScenarioKey, SortedDictionary<int, double>> items,
        InputErrors errors)
    {
        int colon = path.LastIndexOf(':');
        if (ScenarioKey.Find(path) is { } key)
        {
            if (text is null or "" or "null" or "none")
            {
                key.Set(scenario, key.Default);
            }
            else if (key.Parse(text) is { } value)
            {
                key.Set(scenario, value);
            }
            else
            {
                errors.Add($"{key.Path} is '{text}'; it must be {key.Form}.");
            }
        }
        else if (colon > 0
            && int.TryParse(path.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            && ScenarioKey.Find(path[..colon]) is { IsList: true } listKey)
        {
            double? number = ScenarioKey.ParseNumber(text ?? "");
            items.TryAdd(listKey, []);
            items[listKey][index] = number.GetValueOrDefault(1);
            if (number is null)
            {
                errors.Add($"{listKey.Path}:{index} is '{text}'; it must be a number.");
            }
        }
        else if (!ScenarioKey.IsSection(path))
        {
            errors.Add(ScenarioKey.Unknown(path));
        }
        else if (!string.IsNullOrEmpty(text))
        {
            errors.Add($"{path} is a section and cannot be '{text}'; set one of its keys, as {path}:Key.");
        }
    }

    /// <summary>Numbered items replace those of the list so far, or extend it.</summary>
    private static void ApplyItems(Scenario scenario, ScenarioKey key, SortedDictionary<int, double> items, InputErrors errors)
    {
        List<double> list = [.. (IReadOnlyList<double>?)key.Get(scenario) ?? []];
        foreach ((int index, double value) in items)
        {
            if (index > list.Count)
            {
                errors.Add(
                    $"{key.Path}:{index} is set but {key.Path}:{list.Count} is not; give the whole list, as {key.Path}=a,b,c.");
                return;
            }

            if (index == list.Count)
            {
                list.Add(value);
            }

            list[index] = value;
        }

        key.Set(scenario, list.ToArray());
    }
}
