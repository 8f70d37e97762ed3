namespace Bess.Optimization;

/// <summary>One combination of amounts of reserve, and the room that it leaves for trading.</summary>
/// <param name="Kilowatts">Sold of each product.</param>
/// <param name="Limits">The narrower window and the lesser power.</param>
/// <param name="Smaller">The offers that have one bid step less of a product, and so allow all that this one does.</param>
internal sealed record ReserveOffer(double[] Kilowatts, MoveLimits Limits, int[] Smaller);

/// <summary>
/// Lists every combination that a battery can deliver. The first sells nothing, and each follows all smaller ones.
/// </summary>
internal sealed class ReserveOffers
{
    public const int MaxOffers = 20_000;

    /// <summary>A limit is kept if it is missed by less than this share of the rating or of the window's energy.</summary>
    private const double Rounding = 1e-6;

    private readonly IReadOnlyList<ReserveProduct> products;
    private readonly double bidStep;
    private readonly (double Charge, double Discharge) rating;
    private readonly double perKilowatt;
    private readonly double[] stored;
    private readonly (int Floor, int Ceiling) window;
    private readonly List<ReserveOffer> offers = [];
    private readonly List<int[]> multiples = [];

    private ReserveOffers(
        IReadOnlyList<ReserveProduct> products,
        double bidStep,
        (double, double) rating,
        BatteryTable table,
        BatteryLimits limits,
        double fade)
    {
        this.products = products;
        this.bidStep = bidStep;
        this.rating = rating;
        perKilowatt = table.Grid.Hours / 1000;
        stored = Array.ConvertAll(table.StoredMegawattHours(), megawattHours => 1000 * fade * megawattHours);
        window = ((int)table.Grid.LevelOf(limits.MinStateOfCharge), (int)table.Grid.LevelOf(limits.MaxStateOfCharge));
    }

    /// <param name="products">What can be sold.</param>
    /// <param name="bidStep">Kilowatts.</param>
    /// <param name="rating">The kilowatts that trading and reserves share, each way.</param>
    /// <param name="table">The battery at its youngest.</param>
    /// <param name="limits">Its window.</param>
    /// <param name="fade">The share of the table's capacity that is left at its oldest.</param>
    public static ReserveOffer[] Of(
        IReadOnlyList<ReserveProduct> products,
        double bidStep,
        (double Charge, double Discharge) rating,
        BatteryTable table,
        BatteryLimits limits,
        double fade)
    {
        ReserveOffers list = new(products, bidStep, rating, table, limits, fade);
        list.AddAll(new int[products.Count], 0);
        return [.. list.offers];
    }

    /// <summary>
    /// Counts through the amounts of one product and those after it, and says whether the first can be delivered.
    /// </summary>
    private bool AddAll(int[] steps, int product)
    {
        if (product == steps.Length)
        {
            return TryAdd(steps);
        }

        while (AddAll(steps, product + 1))
        {
            steps[product]++;
        }

        bool any = steps[product] > 0;
        steps[product] = 0;
        return any;
    }

    private bool TryAdd(int[] steps)
    {
        double energy = 0, room = 0, up = 0, down = 0;
        double[] kilowatts = Array.ConvertAll(steps, count => count * bidStep);
        for (int index = 0; index < steps.Length; index++)
        {
            ReserveProduct product = products[index];
            (double held, double power) = (kilowatts[index] * product.HoldMinutes / 60, kilowatts[index] * product.PowerMargin);
            (energy, up) = product.IsUpward ? (energy + held, up + power) : (energy, up);
            (room, down) = product.IsDownward ? (room + held, down + power) : (room, down);
        }

        double slack = Rounding * (stored[window.Ceiling] - stored[window.Floor]);
        int lowest = energy > 0 ? FirstAbove(stored[window.Floor] + energy - slack) : 0;
        int highest = room > 0 ? FirstAbove(stored[window.Ceiling] - room + slack) - 1 : stored.Length - 1;
        (double charge, double discharge) = (((1 + 1e-12) * rating.Charge) - down, ((1 + 1e-12) * rating.Discharge) - up);
        if (offers.Count > 0 && (lowest > highest || charge < 0 || discharge < 0))
        {
            return false;
        }

        if (offers.Count == MaxOffers)
        {
            throw InputErrors.Error(
                $"Steps of {bidStep:G4} kW make over {MaxOffers:N0} combinations of reserves. Raise Reserves:BidStepKilowatts.");
        }

        MoveLimits limits = new(-discharge * perKilowatt, charge * perKilowatt, SplitsMoves: false, lowest, highest);
        offers.Add(new(kilowatts, limits, Smaller(steps)));
        multiples.Add([.. steps]);
        return true;
    }

    private int FirstAbove(double kilowattHours) =>
        Array.BinarySearch(stored, kilowattHours) is int at and < 0 ? ~at : Array.IndexOf(stored, kilowattHours);

    private int[] Smaller(int[] steps)
    {
        List<int> smaller = [];
        for (int product = 0; product < steps.Length; product++)
        {
            if (steps[product]-- > 0)
            {
                smaller.Add(multiples.BinarySearch(steps, InOrder.Instance));
            }

            steps[product]++;
        }

        return [.. smaller];
    }

    private sealed class InOrder : IComparer<int[]>
    {
        public static InOrder Instance { get; } = new();

        public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);
    }
}
