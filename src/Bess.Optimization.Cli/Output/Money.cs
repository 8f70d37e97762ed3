namespace Bess.Optimization.Cli;

internal static class Money
{
    /// <summary>An amount for people to read, with its currency if that is known.</summary>
    public static string Format(double amount, string? currency) => $"{amount:N2} {currency}".TrimEnd();
}
