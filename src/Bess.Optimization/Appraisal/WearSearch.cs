namespace Bess.Optimization;

/// <summary>
/// Finds the prices of wear that give the greatest net present value. Each life tells what wear cost the rest of it, and so sets the
/// prices of the next, but for one number: ν, the worth of capacity at the end. That is 0 if the battery outlasts the project.
/// Otherwise it is the lesser of the ν at which the battery just lasts, and that at which more life is worth what it costs.
/// </summary>
/// <remarks>
/// What a given ν does depends on the life that the slopes were taken from. So the search is on the dearness of wear: the
/// logarithm of what the life with no wear cost would have had to pay, which means the same in every round. It runs on a coarse
/// grid, two lives at a time, and only the last few are lived in full. The answer is always a life that was really lived.
/// </remarks>
internal sealed class WearSearch(Lives lives, Life free, double revenue)
{
    /// <summary>How far either side of the estimate each round looks.</summary>
    private static readonly double[] Spreads = [0.3, 0.1, 0.025];

    /// <summary>For prices of several years, where a life is best ended after a good one.</summary>
    private static readonly double[] Probes = [0.3, 0.15, 0.06];

    /// <summary>A full life is as long as was aimed at if it is within this share.</summary>
    private const double Tolerance = 0.003;

    private const int MaxRounds = 8;
    private const int MaxFullLives = 4;

    /// <summary>How the logarithm of the endurance grows with the dearness.</summary>
    private double slope = 1;

    public static Life Best(Lives lives)
    {
        Life free = lives.LiveRoughly(WearPricing.Flat(0, measuresFade: true))[0];
        if (free.Stretches.Length == 0 || new RestOfLife(lives, free) is not { Revenue: > 0 } rest)
        {
            return lives.Live(WearPricing.Flat(0));
        }

        WearSearch search = new(lives, free, rest.Revenue);

        // If even with no care the battery outlasts its use, only fade costs anything.
        return free.IsWornOut
            ? search.InFull(search.Roughly(rest))
            : search.InFull((search.Try(rest, double.NegativeInfinity)[0], EndsWithProject: true));
    }

    private static Trial Best(IEnumerable<Trial> trials) =>
        trials.Aggregate((a, b) => b.Life.NetPresentValue > a.Life.NetPresentValue ? b : a);

    /// <summary>Where a rising function of the dearness is 0, between the trials or else along the nearest two, and its slope.</summary>
    private static (double Root, double Slope) Root(Trial[] sorted, Func<Trial, double> function, double leastSlope)
    {
        int high = Array.FindIndex(sorted, 1, trial => function(trial) > 0) is int index and > 0 ? index : sorted.Length - 1;
        (Trial below, Trial above) = (sorted[high - 1], sorted[high]);
        double span = above.Dearness - below.Dearness;
        double rise = Math.Max(leastSlope, span > 1e-6 ? (function(above) - function(below)) / span : 0);
        Trial nearer = Math.Abs(function(below)) < Math.Abs(function(above)) ? below : above;
        return (nearer.Dearness - Math.Clamp(function(nearer) / rise, -1, 1), rise);
    }

    private (Trial Trial, bool EndsWithProject) Roughly(RestOfLife rest)
    {
        List<Trial> trials = [];
        double centre = Dearness(rest, 0.7 * RestOfLife.Outlook(lives, free).EndValue);
        bool endsWithProject = false;
        for (int round = 0, narrowing = 0; round < MaxRounds && narrowing < Spreads.Length; round++)
        {
            double spread = Spreads[narrowing];
            Trial[] pair = Try(rest, centre - spread, Math.Max(centre + spread, Dearness(rest, 0) + spread));
            trials.AddRange(pair);
            Trial[] recent = [.. trials.TakeLast(4).OrderBy(trial => trial.Dearness)];
            (double lasts, slope) = Root(recent, trial => Math.Log(trial.Endurance), leastSlope: 0.1);
            double balances = Root(recent, trial => trial.Dearness - trial.Balance, leastSlope: 0.7).Root;
            endsWithProject = lasts < balances;
            double next = Math.Min(lasts, balances);
            rest = pair.MinBy(trial => Math.Abs(trial.Dearness - next))?.Rest ?? rest;
            next = Math.Max(next, Dearness(rest, 0));

            // An estimate far outside the pair is tried again at the same spread.
            narrowing += Math.Abs(next - centre) < 3 * spread ? 1 : 0;
            centre = next;
        }

        foreach (double spread in lives.Timeline.YearsAt(lives.Timeline.Curve.Prices.Length) > 1.5 ? Probes : [])
        {
            Trial best = Best(trials);
            trials.AddRange(Try(best.Rest, best.Dearness - spread, best.Dearness + spread));
        }

        Trial chosen = Best(trials);
        return (chosen, chosen.Endurance >= 1 || (endsWithProject && Math.Abs(chosen.Dearness - centre) < 3 * Spreads[^1]));
    }

    /// <summary>A finer grid wears a little differently, so the dearness is set again until the life ends where it should.</summary>
    private Life InFull((Trial Trial, bool EndsWithProject) rough)
    {
        (RestOfLife rest, double endurance) = (rough.Trial.Rest, rough.Trial.Endurance);
        double aim = rough.EndsWithProject ? 1 : endurance, least = Dearness(rest, 0);
        double dearness = Math.Max(least, rough.Trial.Dearness - Math.Clamp(Math.Log(endurance / aim) / slope, -1, 1));
        Life life = lives.Live(rest.Pricing(EndValue(rest, dearness))), best = life;
        (double Dearness, double Miss)? last = null;
        for (int count = 1; count < MaxFullLives && life.Stretches.Length > 0; count++)
        {
            // The value has a corner at the project's end, and is flat elsewhere.
            double miss = Math.Log(RestOfLife.Outlook(lives, life).Endurance / aim);
            if (Math.Abs(miss) < (aim < 1 ? 3 : 1) * Tolerance || (miss > 0 && dearness <= least))
            {
                break;
            }

            slope = last is { } before ? Math.Clamp((miss - before.Miss) / (dearness - before.Dearness), slope / 3, slope * 3) : slope;
            last = (dearness, miss);
            dearness = Math.Max(least, dearness - Math.Clamp(miss / slope, -1, 1));
            life = lives.Live(rest.Pricing(EndValue(rest, dearness)));
            best = life.NetPresentValue > best.NetPresentValue ? life : best;
        }

        return best;
    }

    /// <summary>A bill that is small beside the revenue changes nothing, so a share of the revenue is counted with it.</summary>
    private double Dearness(RestOfLife rest, double endValue) => Math.Log(0.3 + (rest.Bill(free, endValue) / revenue));

    private double EndValue(RestOfLife rest, double dearness)
    {
        double fade = rest.Bill(free, 0), perUnit = rest.Bill(free, revenue) - fade;
        return perUnit > 0 ? Math.Max(0, (((Math.Exp(dearness) - 0.3) * revenue) - fade) * revenue / perUnit) : 0;
    }

    private Trial[] Try(RestOfLife rest, params double[] dearnesses)
    {
        double[] endValues = Array.ConvertAll(dearnesses, dearness => EndValue(rest, dearness));
        return [.. lives.LiveRoughly(Array.ConvertAll(endValues, rest.Pricing)).Zip(endValues, (life, endValue) =>
        {
            (double endurance, double worth) = life.Stretches.Length > 0 ? RestOfLife.Outlook(lives, life) : (100, 0);
            RestOfLife own = life.Stretches.Length > 0 ? new(lives, life) : rest;
            return new Trial(Dearness(rest, endValue), life, endurance, Dearness(own, worth), own);
        })];
    }

    /// <summary>A rough life.</summary>
    /// <param name="Dearness">That it was lived at.</param>
    /// <param name="Life">How it went.</param>
    /// <param name="Endurance">As in <see cref="RestOfLife.Outlook"/>.</param>
    /// <param name="Balance">The dearness at which a little more of it would be worth just what it costs.</param>
    /// <param name="Rest">The prices that it gives.</param>
    private sealed record Trial(double Dearness, Life Life, double Endurance, double Balance, RestOfLife Rest);
}
