namespace Bess.Optimization;

/// <summary>A scenario file to start from, and the schema with which an editor completes and explains its keys.</summary>
public static class ScenarioTemplate
{
    private const string SchemaName = "bess.schema.json";

    /// <summary>The JSON schema (draft 7) of a scenario file, with every key.</summary>
    public static string Schema => Resource(SchemaName);

    /// <summary>
    /// Writes a commented scenario of a grid battery with a measured cell, and beside it <see cref="Schema"/> as
    /// <c>bess.schema.json</c>, which replaces an older one.
    /// </summary>
    /// <param name="path">The scenario file to create.</param>
    /// <returns>The path of the schema.</returns>
    /// <exception cref="InvalidInputException">The file exists, or cannot be written.</exception>
    public static string Write(string path) => Write(path, "template.json");

    /// <summary>As <see cref="Write(string)"/>, for a home battery behind a meter with solar panels.</summary>
    /// <inheritdoc cref="Write(string)"/>
    public static string WriteHouse(string path) => Write(path, "house.json");

    private static string Write(string path, string template)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Path.Exists(path) || Path.GetFileName(path).Equals(SchemaName, StringComparison.OrdinalIgnoreCase))
        {
            throw InputErrors.Error($"'{path}' is taken, and a new scenario replaces nothing. Choose another name.");
        }

        string schemaPath = Path.Join(Path.GetDirectoryName(path), SchemaName);
        AtomicFile.WriteText(path, writer => writer.Write(Resource(template)));
        AtomicFile.WriteText(schemaPath, writer => writer.Write(Schema));
        return schemaPath;
    }

    private static string Resource(string name)
    {
        using StreamReader reader = new(
            typeof(ScenarioTemplate).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name));
        return reader.ReadToEnd();
    }
}
