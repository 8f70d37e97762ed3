using System.Diagnostics;

namespace Bess.Optimization.Benchmarks;

internal static class Programs
{
    /// <summary>Runs another program to its end, and gives what it printed. Its failure is an error.</summary>
    public static string Output(string program, string arguments = "", string folder = "")
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {output}{errors.Result}");
    }
}
