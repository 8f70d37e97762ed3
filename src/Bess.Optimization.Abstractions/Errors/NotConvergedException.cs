namespace Bess.Optimization;

/// <summary>An iteration stopped short of its tolerance, so there is no answer to return.</summary>
/// <param name="message">How far it got, and what to change.</param>
public sealed class NotConvergedException(string message) : Exception(message);
