using System.Runtime.InteropServices;
using System.Text;

namespace Bess.Optimization;

/// <summary>
/// The contents of a policy file, little-endian. Version 2 is version 1 with more at its end. See docs/policies.md.
/// </summary>
internal static class PolicyPayload
{
    public static void Write(PolicyData policy, Stream stream)
    {
        using BinaryWriter writer = new(stream, Encoding.UTF8, leaveOpen: true);
        ChargeGrid grid = policy.Grid;
        PriceChain chain = policy.Chain;
        writer.Write(policy.Zone?.Id ?? "");
        writer.Write(policy.ScenarioJson ?? "");
        int[] sizes =
        [
            (int)grid.Step.TotalMinutes, grid.Levels, grid.MaxDown, grid.MaxUp,
            chain.Points, chain.Period, chain.MatrixCount, policy.Tables.Length, policy.Slices.Length,
        ];
        foreach (int size in sizes)
        {
            writer.Write(size);
        }

        Write(
            writer,
            [grid.Min, grid.Max, policy.EndOfLife, policy.Tariff.BuyFee, policy.Tariff.SellFee, policy.Tariff.MaxKilowatts]);
        for (int phase = 0; phase < chain.Period; phase++)
        {
            Write(writer, chain.Prices(phase));
        }

        for (int phase = 0; phase < chain.MatrixCount; phase++)
        {
            Write(writer, chain.Transitions(phase));
        }

        foreach (BatteryTable table in policy.Tables)
        {
            writer.Write(table.CapacityLoss);
            for (int level = 0; level < grid.Levels; level++)
            {
                Write(writer, table.Kilowatts.AsSpan(Row(table, level)));
                Write(writer, table.Wear.AsSpan(Row(table, level)));
            }
        }

        foreach (PolicySlice slice in policy.Slices)
        {
            writer.Write(slice.Ratio);
            Write(writer, slice.Values.AsSpan());
        }

        writer.Write(policy.Tariff.ReachesLimit ? 1 : 0);
        foreach (PolicySlice slice in policy.Slices)
        {
            Write(writer, [slice.Weights.Calendar, slice.Weights.Cycling, slice.CalendarShare]);
        }
    }

    /// <summary>Trusts nothing: a checksum guards against accidents, not against a file that was made wrongly.</summary>
    /// <exception cref="InvalidDataException">A size or value is impossible.</exception>
    public static PolicyData Read(MemoryStream stream, int version, string name)
    {
        using BinaryReader reader = new(stream, Encoding.UTF8);
        string zoneName = reader.ReadString();
        string scenario = reader.ReadString();
        int minutes = Size(1, MarketTime.MinutesPerDay),
            levels = Size(2, Ceilings.Levels),
            down = Size(1, levels - 1),
            up = Size(1, levels - 1);
        int points = Size(1, short.MaxValue),
            period = Size(1, int.MaxValue),
            matrices = Size(1, period);
        int tableCount = Size(3, ResolutionOptions.MaxHealthSlices + 2),
            sliceCount = Size(0, tableCount - 2);
        double[] numbers = Numbers(reader, 6);
        ChargeGrid grid = new(numbers[0], numbers[1], levels, down, up, TimeSpan.FromMinutes(minutes));
        double endOfLife = numbers[2];
        Tariff tariff = new(numbers[3], numbers[4], numbers[5]);
        Require(grid.Min >= 0 && grid.Spacing > 0 && grid.Max <= 1 && endOfLife is > 0 and < 1 && tariff.MaxKilowatts > 0);
        Require(double.IsFinite(tariff.BuyFee + tariff.SellFee) && (double)levels * points * period <= Ceilings.States);

        // At least half of a table's entries are in the file, so these sizes cannot ask for much more memory than it has bytes.
        Require((long)levels * grid.MoveCount <= Math.Min(Ceilings.TableEntries, stream.Length / 8 / tableCount));
        PriceChain chain = ReadChain(reader, points, period, matrices);
        var tables = new BatteryTable[tableCount];
        for (int index = 0; index < tableCount; index++)
        {
            tables[index] = ReadTable(reader, grid, tariff);
            Require(
                tables[index].CapacityLoss > (index == 0 ? 0 : tables[index - 1].CapacityLoss)
                    && tables[index].CapacityLoss <= endOfLife);
        }

        var slices = new PolicySlice[sliceCount];
        for (int index = 0; index < sliceCount; index++)
        {
            slices[index] = new(
                reader.ReadDouble(),
                ImmutableCollectionsMarshal.AsImmutableArray(Numbers(reader, (long)levels * points)));
            Require(double.IsFinite(slices[index].Ratio) && Finite.All(slices[index].Values.AsSpan()));
        }

        if (version >= 2)
        {
            tariff = tariff with { ReachesLimit = Size(0, 1) == 1 };
            slices = Array.ConvertAll(slices, slice => WithDoses(slice, Numbers(reader, 3)));
        }

        Require(stream.Position == stream.Length);
        TimeZoneInfo? zone = zoneName.Length == 0 ? null : MarketTime.FindZone(zoneName)
            ?? throw InputErrors.Error(
                $"{name} follows the time zone {zoneName}, which this machine does not know.",
                $"Install its time zone data (tzdata).");
        return new(chain, tariff, endOfLife, [.. tables], [.. slices], zone, scenario.Length == 0 ? null : scenario);

        int Size(int least, int most) =>
            reader.ReadInt32() is int size && size >= least && size <= most ? size : throw new InvalidDataException();
    }

    private static PolicySlice WithDoses(PolicySlice slice, double[] numbers)
    {
        Require(Finite.All(numbers) && numbers is [> 0, > 0, >= 0 and <= 1]);
        return slice with { Weights = new(numbers[0], numbers[1]), CalendarShare = numbers[2] };
    }

    private static PriceChain ReadChain(BinaryReader reader, int points, int period, int matrices)
    {
        try
        {
            PriceChain chain = new(
                points,
                Numbers(reader, (long)points * period),
                Numbers(reader, (long)points * points * matrices));
            Require(chain.FirstFallingPhase() is null);
            return chain;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static BatteryTable ReadTable(BinaryReader reader, ChargeGrid grid, Tariff tariff)
    {
        BatteryTable table = new(grid, reader.ReadDouble());
        for (int level = 0; level < grid.Levels; level++)
        {
            Span<double> kilowatts = table.Kilowatts.AsSpan(Row(table, level)), wear = table.Wear.AsSpan(Row(table, level));
            Fill(reader, kilowatts);
            Fill(reader, wear);
            Require(Math.Abs(table.Kilowatts[table.IndexOf(level, 0)]) <= tariff.MaxKilowatts);
            for (int move = 0; move < wear.Length; move++)
            {
                Require(double.IsNaN(kilowatts[move]) || (wear[move] > 0 && double.IsFinite(kilowatts[move] + wear[move])));
            }
        }

        return table;
    }

    /// <summary>The moves from a level that stay in the window.</summary>
    private static Range Row(BatteryTable table, int level) =>
        table.IndexOf(level, table.LowestMove(level))..(table.IndexOf(level, table.HighestMove(level)) + 1);

    private static void Write(BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            writer.Write(number);
        }
    }

    private static double[] Numbers(BinaryReader reader, long count)
    {
        Require(count <= (reader.BaseStream.Length - reader.BaseStream.Position) / sizeof(double));
        double[] numbers = new double[count];
        Fill(reader, numbers);
        return numbers;
    }

    private static void Fill(BinaryReader reader, Span<double> numbers)
    {
        foreach (ref double number in numbers)
        {
            number = reader.ReadDouble();
        }
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException();
        }
    }
}
