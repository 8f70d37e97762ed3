namespace Bess.Optimization;

/// <summary>Refuses, before any memory is taken, a grid that would not fit.</summary>
internal static class SizeLimits
{
    /// <summary>Slices × (levels × moves + levels × price points): the numbers that a policy keeps.</summary>
    public const long MaxPolicyEntries = 100_000_000;

    private const string Remedy = "Lower Resolution:StateOfChargePoints or Prices:Points, or change Resolution:StepMinutes.";

    public static void CheckTable(ChargeGrid grid)
    {
        long entries = (long)grid.Levels * grid.MoveCount;
        if (entries > Ceilings.TableEntries)
        {
            throw InputErrors.Error(
                $"The grid is too large for memory: {grid.Levels:N0} charge levels with {grid.MoveCount:N0} moves each",
                $"make {entries:N0}, and the limit is {Ceilings.TableEntries:N0}. Lower Resolution:StateOfChargePoints.");
        }
    }

    /// <summary>
    /// Checks a whole life, and returns how many of the wanted threads can work on it in half of the machine's memory.
    /// </summary>
    public static int Threads(ChargeGrid grid, PriceChain chain, int slices, int wanted)
    {
        long perPhase = (long)grid.Levels * chain.Points,
            states = perPhase * chain.Period,
            table = (long)grid.Levels * grid.MoveCount;
        if (states > Ceilings.States)
        {
            throw InputErrors.Error(
                $"The grid is too large for memory: {grid.Levels:N0} charge levels × {chain.Points:N0} prices ×",
                $"{chain.Period:N0} steps make {states:N0} states, and the limit is {Ceilings.States:N0}. {Remedy}");
        }

        if (slices * (table + perPhase) > MaxPolicyEntries)
        {
            throw InputErrors.Error(
                $"The grid is too large for memory: its policy would hold {slices * (table + perPhase):N0} entries, and the",
                $"limit is {MaxPolicyEntries:N0}. Lower Resolution:HealthSlices or Resolution:StateOfChargePoints.");
        }

        long shared = 16 * slices * perPhase, perThread = (4 * states) + (80 * table) + (400 * perPhase);
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return shared + perThread <= available
            ? (int)Math.Clamp(((available / 2) - shared) / perThread, 1, wanted)
            : throw InputErrors.Error(
                $"The grid is too large for memory: it needs {(shared + perThread) >> 20:N0} MB",
                $"and there are {available >> 20:N0}. {Remedy}");
    }
}
