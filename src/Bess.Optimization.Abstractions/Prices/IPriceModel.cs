namespace Bess.Optimization;

/// <summary>
/// How prices behave: a random process whose law repeats with a period. Phase 0 is the step that starts at midnight
/// on a Monday, local time. It is called from several threads at once.
/// </summary>
public interface IPriceModel
{
    /// <summary>The process as a finite Markov chain, which is what the solver works on.</summary>
    /// <param name="timeStep">The time from one phase to the next.</param>
    /// <returns>Prices per MWh, in rising order within each phase.</returns>
    PriceChain CreateChain(TimeSpan timeStep);

    /// <summary>An endless random path from phase 0, for simulation. Unless overridden, a path of the chain.</summary>
    /// <param name="timeStep">The time from one price to the next.</param>
    /// <param name="random">The only source of randomness, so that a seed fixes the path.</param>
    /// <returns>Prices per MWh.</returns>
    IEnumerable<double> SamplePrices(TimeSpan timeStep, Random random) => CreateChain(timeStep).Sample(random);
}
