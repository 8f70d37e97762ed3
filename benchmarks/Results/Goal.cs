namespace Bess.Optimization.Benchmarks;

/// <summary>A ratio of two times from one run, and the range that <c>--check</c> holds it to.</summary>
/// <param name="Label">What is over what.</param>
/// <param name="Ratio"><see langword="null"/> if one of the two was not run.</param>
/// <param name="AtLeast">The least that passes.</param>
/// <param name="AtMost">The most that passes.</param>
internal sealed record Goal(string Label, double? Ratio, double AtLeast = 0, double AtMost = double.PositiveInfinity)
{
    public bool IsMissed => Ratio is { } ratio && !(ratio >= AtLeast && ratio <= AtMost);

    /// <summary>Prints those that were measured, and says whether all of them are met.</summary>
    public static bool Print(IEnumerable<Goal> goals)
    {
        Goal[] measured = [.. goals.Where(goal => goal.Ratio is not null)];
        foreach (Goal goal in measured)
        {
            string bound = goal.AtLeast > 0 ? $"at least {goal.AtLeast}" : $"at most {goal.AtMost}";
            Console.WriteLine($"{goal.Label,-60}{goal.Ratio,8:F2}   {bound}{(goal.IsMissed ? ": MISSED" : "")}");
        }

        return !Array.Exists(measured, goal => goal.IsMissed);
    }
}
