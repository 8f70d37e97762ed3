using MathNet.Numerics.LinearAlgebra;

namespace Bess.Optimization.Tests;

/// <summary>
/// The best ratio found the slow way: every policy, each by the limit of the powers of its whole transition matrix.
/// </summary>
internal static class ExhaustiveSearch
{
    public static (double Ratio, double Wear) Best(RatioProblem problem)
    {
        (int Phase, int Point, int Level)[] states =
        [
            .. from phase in Enumerable.Range(0, problem.Chain.Period)
               from point in Enumerable.Range(0, problem.Chain.Points)
               from level in Enumerable.Range(0, problem.Moves.Levels)
               select (phase, point, level),
        ];
        IEnumerable<int[]> policies = [[]];
        foreach ((_, _, int level) in states)
        {
            int[] moves =
            [
                .. Enumerable.Range(-level, problem.Moves.Levels).Where(move => problem.Moves[level, move] is not null),
            ];
            policies = policies.SelectMany(_ => moves, (policy, move) => (int[])[.. policy, move]);
        }

        return policies.Select(policy => Evaluate(problem, states, policy)).MaxBy(result => result.Ratio);
    }

    private static (double Ratio, double Wear) Evaluate(
        RatioProblem problem,
        (int Phase, int Point, int Level)[] states,
        int[] policy)
    {
        PriceChain chain = problem.Chain;
        Matrix<double> limit = Matrix<double>.Build.Dense(states.Length, states.Length, (i, j) =>
        {
            bool follows =
                states[j].Phase == (states[i].Phase + 1) % chain.Period && states[j].Level == states[i].Level + policy[i];
            return (i == j ? 0.5 : 0)
                + (follows ? 0.5 * chain.Transitions(states[i].Phase)[(states[i].Point * chain.Points) + states[j].Point] : 0);
        });
        for (int squaring = 0; squaring < 16; squaring++)
        {
            limit *= limit;
        }

        double cost = 0, wear = 0;
        for (int i = 0; i < states.Length; i++)
        {
            MoveOutcome outcome = problem.Moves[states[i].Level, policy[i]]!.Value;
            cost +=
                limit[0, i]
                * ((chain.Prices(states[i].Phase)[states[i].Point] * outcome.Quantity) + outcome.Cost + problem.CostPerStep);
            wear += limit[0, i] * outcome.Wear;
        }

        return (-cost / wear, wear);
    }
}
