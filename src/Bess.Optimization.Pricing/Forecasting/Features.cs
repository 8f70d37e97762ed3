namespace Bess.Optimization.Pricing;

/// <summary>What the deviation of a step is regressed on. All are tamed, and so of about the same size.</summary>
internal static class Features
{
    private const int Own = 25;
    private const int OfGuide = 6;

    public static int Count(bool hasGuide) => hasGuide ? Own + OfGuide : Own;

    /// <param name="x">Gets the features.</param>
    /// <param name="path">Up to the step, whose price is not yet set.</param>
    /// <param name="time">The step's time of day.</param>
    /// <param name="day">The steps in a day.</param>
    /// <param name="spread">The mean distance of prices from their centre.</param>
    /// <param name="guide">Prices that are known further ahead, if any.</param>
    public static void Fill(
        Span<double> x, ReadOnlySpan<PriceParts> path, int time, int day, double spread, ReadOnlySpan<PriceParts> guide)
    {
        ref readonly PriceParts now = ref path[^1], last = ref Back(path, 1), second = ref Back(path, 2);
        int lag = Math.Max(4, day / 24);
        double usualChange = now.Usual - last.Usual, side = Math.Clamp(last.Deviation, -1, 1);

        // The last steps; then an hour and two hours ago, as short steps have a pattern within the hour.
        (x[0], x[1], x[2]) = (last.Deviation, second.Deviation, Back(path, lag - 1).Deviation);
        (x[3], x[4], x[5]) = (Back(path, lag).Deviation, Back(path, lag + 1).Deviation, Back(path, 2 * lag).Deviation);
        (x[6], x[7]) = (last.DeviationOfHours, last.DeviationOfDay);

        // Around this time yesterday.
        (x[8], x[9], x[10]) = (Back(path, day - 1).Deviation, Back(path, day).Deviation, Back(path, day + 1).Deviation);

        // How far the usual shapes deserve trust, and a constant.
        (x[11], x[12], x[13], x[14]) = (now.Daily - last.Daily, last.Daily, now.Weekly, last.Weekly);
        (x[15], x[16], x[17]) = (now.Recent, last.Recent, 0.3);

        // Dear and cheap days have shapes of their own, and a day that has begun steeply goes on so.
        (x[18], x[19]) = (Math.Abs(last.Deviation), side * (now.Daily - last.Daily));
        (x[20], x[21], x[22]) = (side * (now.Weekly - last.Weekly), side * now.Weekly, last.Steepness * usualChange);

        // Prices stick at 0, where wind and sun bid.
        double near = (0.04 * spread * spread) + 1e-20, nearZero = near / (near + (last.Price * last.Price));
        (x[23], x[24]) = (nearZero * usualChange, nearZero * (last.Usual + last.Deviation - second.Usual - second.Deviation));
        if (!guide.IsEmpty)
        {
            FillOfGuide(x[Own..], guide, path.Length - 1, time, day, now.Scale);
        }
    }

    /// <summary>An auction overshoots its own ramps and spikes, and the traded price takes some of that back.</summary>
    private static void FillOfGuide(Span<double> x, ReadOnlySpan<PriceParts> guide, int step, int time, int day, double scale)
    {
        int hour = Math.Max(1, day / 24);
        double price = guide[step].Price, ofHour = 0;
        for (int i = 0; i < hour; i++)
        {
            ofHour += guide[Math.Clamp(step - (time % hour) + i, 0, guide.Length - 1)].Price;
        }

        // The guide is known to the end of the day, and no further.
        double next = time + 1 < day && step + 1 < guide.Length ? guide[step + 1].Price : price;
        ReadOnlySpan<PriceParts> past = guide[..(step + 1)];
        (x[0], x[1], x[2]) = (Tamed(Back(past, 1).Price), Tamed(next), Tamed(ofHour / hour));
        (x[3], x[4], x[5]) = (Tamed(Back(past, hour).Price), guide[step].Deviation, Back(past, 1).Deviation);

        double Tamed(double other) => Math.Clamp((price - other) / scale, -5, 5);
    }

    private static ref readonly PriceParts Back(ReadOnlySpan<PriceParts> path, int steps) =>
        ref path[Math.Max(0, path.Length - 1 - steps)];
}
