using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Bess.Optimization.Tests;

public class ContainerTests
{
    [Fact]
    public void The_container_binds_a_section_and_uses_registered_models()
    {
        IConfiguration configuration = Configuration(
            ("Logging:Level", "None"),
            ("Bess:Prices:Mean:0", "10"),
            ("Bess:Prices:Mean:1", "50"));
        ServiceCollection services = [];
        services
            .AddBessOptimization(configuration.GetSection("Bess"))
            .Configure(scenario => scenario.Resolution.HealthSlices = 2);
        services.AddSingleton<IAgeingModel>(new Ageing(_ => 0.3 / 8766));
        using ServiceProvider provider = services.BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true });

        LifetimeSolution solution = provider.GetRequiredService<LifetimeOptimizer>().Solve();

        Assert.Equal([10, 50], solution.Scenario.Prices.Mean);
        Assert.Equal(2, solution.Slices.Count);
        Assert.Equal(1, solution.LifetimeYears, 1e-9);
        Assert.Equal(1, provider.GetRequiredService<Appraiser>().Run(Projects.Wavy(days: 7)).LifetimeYears, 1e-3);
    }

    [Fact]
    public void Options_are_validated_all_at_once()
    {
        OptionsValidationException error = Assert.Throws<OptionsValidationException>(() =>
            Resolve(("Prices:Persistence", "1"), ("Battery:ResistanceOhms", "-1")));

        Assert.Equal(2, error.Failures.Count());
        Refusal.Says(() => Resolve(("Prices:Persistance", "0.5")), "Did you mean Prices:Persistence?");

        static Simulator Resolve(params (string, string)[] settings) =>
            new ServiceCollection()
                .AddBessOptimization(Configuration(settings))
                .Services.BuildServiceProvider()
                .GetRequiredService<Simulator>();
    }

    private static IConfiguration Configuration(params (string Key, string Value)[] settings) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value)))
            .Build();
}
