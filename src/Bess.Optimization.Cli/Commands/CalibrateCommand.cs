using Bess.Optimization.Pricing;

namespace Bess.Optimization.Cli;

internal sealed class CalibrateCommand : BessCommand
{
    private readonly ScenarioFlags scenarioFlags;
    private readonly PriceFlags priceFlags;

    public CalibrateCommand()
        : base("calibrate", "Fit the price model to files. With --json, the result is a scenario for --config.")
    {
        scenarioFlags = new(this);
        priceFlags = new(this, PriceFiles.Arguments);
    }

    public override void Run(Call call)
    {
        Scenario scenario = scenarioFlags.Read(call);
        PriceFit fit = scenario.FitPrices(priceFlags.Read(call));
        Terminal terminal = call.Terminal;
        terminal.Warn(fit.Warnings);
        if (WantsJson(call))
        {
            terminal.Print(scenario.ToJson());
            return;
        }

        PriceOptions model = fit.Options;
        terminal.Print(
            ("Model", $"{model.Model}, from {fit.SampleCount:N0} prices of {model.SampleMinutes} minutes"),
            ("Persistence", $"{model.Persistence:F8}"),
            ("Laplace scale", $"{model.LaplaceScale:F8} {model.Currency}"),
            ("Price grid", model.LaplaceScale > 0
                ? $"{model.Points} points, up to {model.HalfWidth} either side of the mean"
                : "the mean alone, since the prices repeat exactly"),
            ("Time zone", $"{model.Zone}"));
        terminal.Print();
        string format = model.Period == PricePeriod.Week ? "ddd HH:mm" : "HH:mm";
        terminal.Print(
            ["From", "Mean price"],
            (model.Mean ?? []).Select(
                (mean, index) =>
                    new[] { DateTime.MinValue.AddMinutes(index * model.SampleMinutes).ToString(format, null), $"{mean:N2}" }));
    }
}
