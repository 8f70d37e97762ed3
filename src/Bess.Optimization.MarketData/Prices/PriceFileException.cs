namespace Bess.Optimization.MarketData;

/// <summary>A price file is missing, damaged or ambiguous. The message names the file, the line and the remedy.</summary>
public sealed class PriceFileException : InvalidInputException
{
    internal PriceFileException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
