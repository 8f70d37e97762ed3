using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class DecideCommand : BessCommand
{
    private static readonly string[] TimeFormats =
        ["yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    private readonly Option<string> policyFile = Flags.Policy();
    private readonly Option<string> time = Flags.Text(
        "--time",
        "ISO",
        "Such as 2025-06-01T18:00+02:00; without an offset, the market's local time.",
        required: true);
    private readonly Option<double?> price = Flags.Number("--price", "The price per MWh.", required: true);
    private readonly Option<double?> stateOfCharge = Flags.StateOfCharge();
    private readonly Option<double?> capacityLoss = Flags.CapacityLoss();

    public DecideCommand()
        : base("decide", "Say what to do now, and what to bid.") => AddAll(policyFile, time, price, stateOfCharge, capacityLoss);

    public override void Run(Call call)
    {
        var policy = Policy.Load(call.Require(policyFile));
        DateTimeOffset now = ParseTime(call.Require(time), policy.Zone);
        (double charge, double loss) = (call.Require(stateOfCharge)!.Value, call.Require(capacityLoss)!.Value);
        Decision decision = policy.Decide(now, call.Require(price)!.Value, charge, loss);
        BidCurve curve = policy.Bids(now, charge, loss);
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
                });
            return;
        }

        string action = decision.NextStateOfCharge == charge
            ? "stay idle"
            : $"{(decision.NextStateOfCharge > charge ? "charge" : "discharge")}, {(decision.GridKilowatts > 0 ? "drawing" : "delivering")} {Math.Abs(decision.GridKilowatts):N1} kW";
        call.Terminal.Print(
            ("Decision", $"{action} for {policy.Step.TotalMinutes} minutes"),
            ("Next state of charge", $"{decision.NextStateOfCharge:F4}"),
            ("Charge below", curve.ChargeBelow is { } below ? $"{below:N2}" : "never"),
            ("Discharge above", curve.DischargeAbove is { } above ? $"{above:N2}" : "never"));
        call.Terminal.Print();
        call.Terminal.Print(
            ["From price", "Grid kW"],
            curve.Bids.Select(
                (bid, index) => new[] { index == 0 ? "any" : $"{bid.PricePerMegawattHour:N2}", $"{bid.GridKilowatts:N1}" }));
        if (!curve.IsOptimal)
        {
            call.Terminal.Print("At some prices the best power rises with the price; the bids leave those steps out.");
        }
    }

    private static DateTimeOffset ParseTime(string text, TimeZoneInfo? zone)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (
            !DateTimeOffset.TryParseExact(text, TimeFormats, culture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            || time.Year is 1 or 9999)
        {
            throw new InvalidInputException(
                $"--time is '{text}'; it must be an ISO date and time, such as 2025-06-01T18:00+02:00.");
        }

        if (
            zone is null
            || DateTime.ParseExact(text, TimeFormats, culture, DateTimeStyles.RoundtripKind).Kind != DateTimeKind.Unspecified)
        {
            return time;
        }

        return zone.IsInvalidTime(time.DateTime)
            ? throw new InvalidInputException(
                $"--time {text} does not exist in {zone.Id}, where the clocks go forward then. Give it with its offset.")
            : new(time.DateTime, zone.GetUtcOffset(time.DateTime));
    }
}
