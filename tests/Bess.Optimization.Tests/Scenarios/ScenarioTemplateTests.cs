using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Bess.Optimization.Degradation;

namespace Bess.Optimization.Tests.Scenarios;

public sealed partial class ScenarioTemplateTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_schema_is_that_of_the_keys_as_they_are_documented()
    {
        string current = SchemaWriter.Write();
        if (Environment.GetEnvironmentVariable("BESS_WRITE_SCHEMA") == "1")
        {
            File.WriteAllText(SchemaSource(), current);
        }

        Assert.True(
            current == ScenarioTemplate.Schema.ReplaceLineEndings("\n"),
            "bess.schema.json is out of date. Run this test with BESS_WRITE_SCHEMA=1 to rewrite it, and build again.");
    }

    [Fact]
    public void The_schema_has_the_keys_that_a_file_may_set_and_no_others()
    {
        Scenario scenario = new Scenario().With("Reserves:Products:any:HoldMinutes=15");

        Assert.Equal(
            ScenarioKey.Of(scenario).Select(key => key.Path).Append("$schema").Order(),
            Leaves(JsonNode.Parse(ScenarioTemplate.Schema), []).Order());

        static IEnumerable<string> Leaves(JsonNode? schema, string[] path) =>
            schema?["properties"] is JsonObject members ? members.SelectMany(each => Leaves(each.Value, [.. path, each.Key]))
            : schema?["additionalProperties"] is JsonObject open ? Leaves(open, [.. path, "any"])
            : [string.Join(':', path)];
    }

    [Theory]
    [InlineData(false, 2000)]
    [InlineData(true, 10)]
    public void A_template_loads_as_it_is_and_with_every_key_switched_on(bool isHouse, double kilowattHours)
    {
        string path = folder.PathOf("battery.json");
        string schema = isHouse ? ScenarioTemplate.WriteHouse(path) : ScenarioTemplate.Write(path);
        Scenario plain = Scenario.Load(path);
        string text = File.ReadAllText(path);
        File.WriteAllText(path, KeyInComment().Replace(text, ""));
        Scenario full = Scenario.Load(path);

        Assert.Equal(ScenarioTemplate.Schema, File.ReadAllText(schema));
        Assert.Contains($"\"./{Path.GetFileName(schema)}\"", text, StringComparison.Ordinal);
        Assert.Equal(kilowattHours, plain.Datasheet.EnergyKilowattHours);
        Assert.Equal(KeyInComment().Count(text), full.Changes().Count - plain.Changes().Count);
        Assert.All(MeasuredCells.Names, name => Assert.Contains(name, text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("mine.json")]
    [InlineData("bess.schema.json")]
    public void The_template_replaces_no_file(string name)
    {
        folder.Write("mine.json", "mine");

        Assert.Throws<InvalidInputException>(() => ScenarioTemplate.Write(folder.PathOf(name)));
        Assert.Equal("mine", File.ReadAllText(folder.PathOf("mine.json")));
        Assert.False(File.Exists(folder.PathOf("bess.schema.json")));
    }

    private static string SchemaSource([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Join(here, "../../../../src/Bess.Optimization/Scenarios/bess.schema.json"));

    [GeneratedRegex("// (?=\")")]
    private static partial Regex KeyInComment();
}
