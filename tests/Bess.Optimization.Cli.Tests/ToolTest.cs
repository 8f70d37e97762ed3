using System.Globalization;
using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Cli.Tests;

/// <summary>Runs the tool in this process, with a folder of its own for files.</summary>
public abstract class ToolTest : IDisposable
{
    /// <summary>A grid that solves in a few milliseconds.</summary>
    protected const string Coarse =
        "--set Resolution:StepMinutes=60 --set Resolution:StateOfChargePoints=11 --set Resolution:HealthSlices=3";

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static double Number(JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (node, name) => node.GetProperty(name)).GetDouble();

    protected static void HasFields(JsonElement json, string names) =>
        Assert.All(names.Split(' '), name => Assert.True(json.TryGetProperty(name, out _), name));

    /// <summary>Splits a command line at its spaces. A word that starts with ~ is a file in the folder.</summary>
    protected (int Status, string Output, string Error) Run(string line, params string[] more)
    {
        using StringWriter output = new(),
            error = new();
        string[] words =
        [
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word[0] == '~' ? Folder.PathOf(word[1..]) : word),
            .. more,
        ];
        return (Tool.Run(words, new(output, error), CancellationToken.None), output.ToString(), error.ToString());
    }

    protected string Text(string line, params string[] more)
    {
        (int status, string output, string error) = Run(line, more);
        Assert.True(status == 0, error);
        return output;
    }

    protected JsonElement Json(string line, params string[] more) =>
        JsonDocument.Parse(Text(line, [.. more, "--json"])).RootElement;

    /// <summary>Writes hourly prices from 1 January 2024 with a daily shape and noise, and a forecast of them.</summary>
    protected void WritePrices(string name, int days)
    {
        Random random = new(1);
        Folder.Write(
            name,
            "timestamp,price,auction\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 24 * days)
                        .Select(hour =>
                        {
                            double forecast = 60 + (30 * Math.Sin(hour * Math.PI / 6)) + (10 * random.NextDouble());
                            DateTime time = new DateTime(2024, 1, 1).AddHours(hour);
                            return string.Create(
                                CultureInfo.InvariantCulture,
                                $"{time:yyyy-MM-ddTHH:mm}+01:00,{forecast + (10 * random.NextDouble()):F2},{forecast:F2}\n");
                        })));
    }
}
