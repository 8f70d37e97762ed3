using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class DecideCommand : BessCommand
{
    private const int ShownBids = 15;

    private readonly Option<string> policyFile = Flags.Policy();
    private readonly Option<string> time = Flags.Text(
        "--time",
        "ISO",
        "Such as 2025-06-01T18:00+02:00; without an offset, the market's local time.",
        required: true);
    private readonly Option<double?> price = Flags.Number("--price", "The price per MWh.", required: true);
    private readonly Option<double?> stateOfCharge = Flags.StateOfCharge();
    private readonly Option<double?> capacityLoss = Flags.CapacityLoss();
    private readonly Option<bool> allBids = new("--all-bids") { Description = "Print every bid, not only those near the price." };

    public DecideCommand()
        : base("decide", "Say what to do now, and what to bid.") =>
        AddAll(policyFile, time, price, stateOfCharge, capacityLoss, allBids);

    public override void Run(Call call)
    {
        var policy = Policy.Load(call.Require(policyFile));
        DateTimeOffset now = Times.Parse(time.Name, call.Require(time), policy.Zone);
        double charge = call.Require(stateOfCharge).GetValueOrDefault();
        double loss = call.Require(capacityLoss).GetValueOrDefault();
        double priceNow = call.Require(price).GetValueOrDefault();
        Decision decision = policy.Decide(now, priceNow, charge, loss);
        BidCurve curve = policy.Bids(now, charge, loss);
        call.Terminal.Warn(curve.Warnings);
        if (WantsJson(call))
        {
            call.Terminal.Print(
                new JsonObject
                {
                    ["gridKilowatts"] = decision.GridKilowatts,
                    ["nextStateOfCharge"] = decision.NextStateOfCharge,
                    ["chargeBelow"] = curve.ChargeBelow,
                    ["dischargeAbove"] = curve.DischargeAbove,
                    ["bidsAreOptimal"] = curve.IsOptimal,
                    ["bids"] = Json.Array(curve.Bids, bid => new JsonObject
                    {
                        ["price"] = bid.PricePerMegawattHour,
                        ["gridKilowatts"] = bid.GridKilowatts,
                    }),
                    ["warnings"] = Json.Strings(call.Terminal.Warnings),
                });
            return;
        }

        string action = decision.NextStateOfCharge == charge
            ? "stay idle"
            : $"{(decision.NextStateOfCharge > charge ? "charge" : "discharge")}, "
                + $"{(decision.GridKilowatts > 0 ? "drawing" : "delivering")} {Math.Abs(decision.GridKilowatts):N1} kW";
        call.Terminal.Print(
            ("Decision", $"{action} for {policy.Step.TotalMinutes} minutes"),
            ("Next state of charge", $"{decision.NextStateOfCharge:F4}"),
            ("Charge below", curve.ChargeBelow is { } below ? $"{below:N2}" : "never"),
            ("Discharge above", curve.DischargeAbove is { } above ? $"{above:N2}" : "never"));
        PrintBids(call.Terminal, curve, priceNow, call.Get(allBids) ? int.MaxValue : ShownBids);
    }

    /// <summary>The bids around the one that holds at a price.</summary>
    private static void PrintBids(Terminal terminal, BidCurve curve, double price, int most)
    {
        IReadOnlyList<Bid> bids = curve.Bids;
        int count = Math.Min(bids.Count, most), passed = bids.Count(bid => bid.PricePerMegawattHour <= price);
        terminal.Print();
        terminal.Print(
            ["From price", "Grid kW"],
            Enumerable.Range(Math.Clamp(passed - 1 - (count / 2), 0, bids.Count - count), count).Select(index =>
                new[] { index == 0 ? "any" : $"{bids[index].PricePerMegawattHour:N2}", $"{bids[index].GridKilowatts:N1}" }));
        if (count < bids.Count)
        {
            terminal.Print($"These are the {count} of {bids.Count} bids nearest to the price; --all-bids prints them all.");
        }

        if (!curve.IsOptimal)
        {
            terminal.Print("At some prices the best power rises with the price; the bids leave those steps out.");
        }
    }
}
