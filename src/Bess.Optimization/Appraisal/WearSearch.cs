namespace Bess.Optimization;

/// <summary>
/// Finds the prices of wear that give the greatest net present value. Each life tells what wear cost the rest of it, and so sets
/// the prices of the next, but for one number: ν, the worth of capacity at the end. That is 0 if the battery outlasts its use.
/// Otherwise choosing ν is choosing when the battery wears out.
/// </summary>
/// <remarks>
/// Rough lives, two at a time, give a model on which ν is chosen. One life in full is then steered to that model's end. So the
/// answer is always a life that was really lived, however near the search came.
/// </remarks>
internal static class WearSearch
{
    /// <summary>How far either side of the estimate the first round looks, and the later ones: in the logarithm of ν.</summary>
    private const double FirstSpread = 0.35, Spread = 0.06;

    /// <summary>A rough life can guide the full one if the model promises less than this share of its revenue on top.</summary>
    private const double Near = 0.01;

    /// <summary>A life that loses less capacity than this can gain no more than that share from sparing it.</summary>
    private const double NoLoss = 1e-6;

    private const int MaxRounds = 7;

    public static Life Best(Lives lives)
    {
        // A battery that is set not to age, as for a comparison with a linear program, needs no search.
        BatteryMove idle = new(0, 0.5, 0.5, lives.Timeline.Steps * lives.Timeline.Hours);
        if (lives.Plant.Battery.Law.Start(default, idle.StateOfCharge).Age(idle, Temperature.StandardCelsius) < NoLoss
            && lives.Live(WearPricing.Flat(0)) is { Stretches: [.., { LossAfter: < NoLoss }] } ageless)
        {
            return ageless;
        }

        Life free = lives.LiveRoughly(WearPricing.Flat(0, measuresFade: true))[0];
        if (free.Stretches.Length == 0 || new RestOfLife(lives, free) is not { Revenue: > 0 } rest)
        {
            return lives.Live(WearPricing.Flat(0));
        }

        if (free.IsWornOut)
        {
            return Search(lives, free, rest);
        }

        // If even with no care the battery outlasts its use, only fade costs anything.
        Life careful = lives.LiveRoughly(rest.Pricing(0))[0];
        return lives.Live((careful.Stretches.Length > 0 ? new(lives, careful) : rest).Pricing(0));
    }

    private static Life Search(Lives lives, Life free, RestOfLife rest)
    {
        (double endValue, double spread) = (0.85 * RestOfLife.EvenEndValue(lives, free), FirstSpread);
        (Life Life, WearPricing Pricing) best = (free, WearPricing.Flat(0));
        for (int round = 1; round <= MaxRounds; round++, spread = Spread)
        {
            WearPricing[] pricings = [rest.Pricing(endValue * Math.Exp(-spread)), rest.Pricing(endValue * Math.Exp(spread))];
            Life[] pair = lives.LiveRoughly(pricings);
            int better = pair[1].NetPresentValue > pair[0].NetPresentValue ? 1 : 0;
            (Life guide, Life other) =
                (pair[better], endValue > 0 && pair[1 - better].Stretches.Length > 1 ? pair[1 - better] : free);
            best = guide.NetPresentValue > best.Life.NetPresentValue ? (guide, pricings[better]) : best;

            // Where a few spreads come again and again, as in a tariff, the doses jump with the price, and a model can overshoot.
            bool isWorse = guide.Stretches.Length == 0 || FallsShort(guide, best.Life, rest);
            LifeModel model = isWorse ? new(lives, best.Life, guide) : new(lives, guide, other);
            endValue = BestEndValue(model, RestOfLife.EvenEndValue(lives, model.Guide));
            rest = model.Rest;
            if (round > 1 && !isWorse && !(model.Outcome(endValue).Value > guide.NetPresentValue + (Near * rest.Revenue)))
            {
                Life steered = lives.Live(endValue > 0 ? new Steering(lives, model, endValue).Pricing() : rest.Pricing(0));
                return FallsShort(steered, best.Life, rest) && lives.Live(best.Pricing) is var plain
                    && plain.NetPresentValue > steered.NetPresentValue ? plain : steered;
            }
        }

        return lives.Live(best.Pricing);
    }

    private static bool FallsShort(Life life, Life other, RestOfLife rest) =>
        life.NetPresentValue < other.NetPresentValue - (Near / 2 * rest.Revenue);

    /// <summary>The value has a bump after each good season, so wide scans come first, and then finer ones.</summary>
    private static double BestEndValue(LifeModel model, double even)
    {
        const double Lowest = -3;
        double best = even > 0 ? Best([0, .. Around(even, Lowest, 1.2, 28)]) : 0;
        if (best == 0)
        {
            return 0;
        }

        model.AimAt(Best(Around(best, -0.15, 0.15, 10)));
        return Best(Around(Best(Around(best, -0.3, 0.3, 50)), -0.012, 0.012, 24));

        // Of equals, the one nearest to where more life is worth just what it costs.
        double Best(IEnumerable<double> endValues) => endValues.MaxBy(endValue =>
            model.Outcome(endValue).Value - (1e-5 * model.Rest.Revenue * Math.Abs(Math.Max(Lowest, Math.Log(endValue / even)))));

        static IEnumerable<double> Around(double centre, double from, double to, int steps) =>
            Enumerable.Range(0, steps + 1).Select(step => centre * Math.Exp(double.Lerp(from, to, (double)step / steps)));
    }
}
