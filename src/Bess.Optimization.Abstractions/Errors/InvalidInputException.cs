namespace Bess.Optimization;

/// <summary>A setting, file, argument or plug-in cannot be used. The message names the cause and the remedy.</summary>
public class InvalidInputException : Exception
{
    /// <summary>Creates the error.</summary>
    /// <param name="message">The cause and the remedy; one line for each where there are several.</param>
    public InvalidInputException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the error from a lower-level one.</summary>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="innerException">What was caught.</param>
    public InvalidInputException(string message, Exception? innerException)
        : base(message, innerException)
    {
    }
}
