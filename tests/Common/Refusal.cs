namespace Bess.Optimization.Tests;

internal static class Refusal
{
    /// <summary>Asserts that something is refused as bad input, with a message that has all of the given words.</summary>
    public static void Says(Func<object?> action, params string[] words)
    {
        string message = Assert.ThrowsAny<InvalidInputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
