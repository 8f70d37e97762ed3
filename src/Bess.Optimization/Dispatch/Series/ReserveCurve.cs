namespace Bess.Optimization;

/// <summary>The blocks and prices of reserve products on the steps of a price curve.</summary>
internal sealed class ReserveCurve
{
    private const int MaxProducts = 12;

    /// <summary>Steps in no block at all are grouped into blocks of this many, for which nothing is sold.</summary>
    private const int IdleSteps = 24;

    private readonly List<int> starts = [];
    private readonly List<double> prices = [];

    public ReserveCurve(PriceSeries curve, IReadOnlyList<ReserveSeries> series, ReserveOptions options, Remarks remarks)
    {
        Products = [.. series.Select(each => ReserveProduct.Named(each.Product, options))];
        if (Products.DistinctBy(product => product.Name, StringComparer.OrdinalIgnoreCase).Count() < Products.Length
            || Products.Length > MaxProducts)
        {
            throw InputErrors.Error($"Give one series for each reserve product, and at most {MaxProducts} products.");
        }

        int[][] blocks = [.. series.Select(each => BlockOfEachStep(curve, each, remarks))];
        for (int first = 0, end; first < curve.Prices.Length; first = end)
        {
            bool isIdle = Array.TrueForAll(blocks, product => product[first] < 0);
            end = first + 1;
            while (end < curve.Prices.Length && IsAlike(blocks, end) && !(isIdle && end - first == IdleSteps))
            {
                end++;
            }

            starts.Add(first);
            for (int product = 0; product < blocks.Length; product++)
            {
                prices.Add(PriceOf(curve, series[product], blocks[product], first, end));
            }
        }

        starts.Add(curve.Prices.Length);
        Report(curve, remarks);
    }

    public ReserveProduct[] Products { get; }

    /// <summary>The block that holds a step of the curve.</summary>
    public int BlockAt(int index) => starts.BinarySearch(index) is int at and < 0 ? ~at - 1 : starts.BinarySearch(index);

    /// <summary>The first step of a block; one past the last block gives the curve's end.</summary>
    public int StartOf(int block) => starts[block];

    /// <summary>Per MW and hour; NaN where the block is not sold.</summary>
    public double Price(int block, int product) => prices[(block * Products.Length) + product];

    private static bool IsAlike(int[][] blocks, int step) =>
        Array.TrueForAll(blocks, product => product[step] == product[step - 1]);

    /// <summary>The index of the product's block in each step; −1 where it has none.</summary>
    private static int[] BlockOfEachStep(PriceSeries curve, ReserveSeries series, Remarks remarks)
    {
        int[] blocks = new int[curve.Prices.Length];
        long[] starts = [.. series.Blocks.Select(block => block.Start.UtcTicks)];
        SeriesCalendar calendar = new(curve, series.Blocks[0].Start, series.Blocks[^1].End, curve.Zone);
        if (!calendar.Overlaps && !calendar.IsShifted)
        {
            throw InputErrors.Error(
                $"The prices of {series.Product} are not of the energy prices' dates.",
                $"Give some that are, or a whole year of them.");
        }

        for (int step = 0; step < blocks.Length; step++)
        {
            long from = calendar.Map(curve.TimeAt(step)).Ticks;
            int block = Array.BinarySearch(starts, from) is int at and < 0 ? ~at - 1 : Array.BinarySearch(starts, from);
            blocks[step] = block >= 0 && from < series.Blocks[block].End.UtcTicks ? block : -1;
            if (blocks[step] >= 0 && from + curve.Step.Ticks > series.Blocks[block].End.UtcTicks)
            {
                throw InputErrors.Error(
                    $"A block of {series.Product} ends within the step at {curve.TimeAt(step):yyyy-MM-dd HH:mm}.",
                    $"Lower Resolution:StepMinutes.");
            }
        }

        string assumption = $"Reserve prices are matched to the energy prices {calendar.Method}.";
        if (!remarks.Assumptions.Contains(assumption))
        {
            remarks.Assumptions.Add(assumption);
        }

        return blocks;
    }

    private static double PriceOf(PriceSeries curve, ReserveSeries series, int[] blocks, int first, int end)
    {
        int index = blocks[first];
        if (index < 0)
        {
            return double.NaN;
        }

        if ((first > 0 && blocks[first - 1] == index) || (end < blocks.Length && blocks[end] == index))
        {
            throw InputErrors.Error(
                $"At {curve.TimeAt(first):yyyy-MM-dd HH:mm}, a block of {series.Product} is cut by another product's.",
                $"Give all products the same blocks.");
        }

        // A block that the curve's start or end cuts cannot be delivered.
        ReserveBlock block = series.Blocks[index];
        bool isCut = (first == 0 || end == blocks.Length) && (end - first) * curve.Step < block.End - block.Start;
        return isCut ? double.NaN : block.PricePerMegawattHour;
    }

    private void Report(PriceSeries curve, Remarks remarks)
    {
        for (int product = 0; product < Products.Length; product++)
        {
            int[] unsold = [.. Enumerable.Range(0, starts.Count - 1).Where(block => double.IsNaN(Price(block, product)))];
            if (unsold.Length > 0)
            {
                double hours = unsold.Sum(block => starts[block + 1] - starts[block]) * curve.Step.TotalHours;
                remarks.Warn(
                    $"{Products[product].Name} is not sold in {hours:#,0.##} hours, which lack a price or part of a block,",
                    $"first at {curve.TimeAt(starts[unsold[0]]):yyyy-MM-dd HH:mm}.");
            }
        }
    }
}
