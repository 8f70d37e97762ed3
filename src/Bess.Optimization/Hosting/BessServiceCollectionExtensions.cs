using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Bess.Optimization;

/// <summary>Registers Bess.Optimization with a container.</summary>
public static class BessServiceCollectionExtensions
{
    /// <summary>
    /// Registers the optimiser, simulator, backtester, appraiser, planner and wear assessor as singletons, and a validated
    /// <see cref="Scenario"/> as their options.
    /// Any of the plug-in interfaces that is registered too, before or after, replaces the built-in model.
    /// </summary>
    /// <param name="services">The container.</param>
    /// <param name="configuration">
    /// The section that holds the scenario's sections, if any. An unknown key in it is an error.
    /// </param>
    /// <returns>The options, to configure further or to validate on start.</returns>
    public static OptionsBuilder<Scenario> AddBessOptimization(
        this IServiceCollection services,
        IConfiguration? configuration = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<Scenario>>(new ScenarioValidator()));
        services.TryAddSingleton(provider => new PlugIns
        {
            Circuit = provider.GetService<IBatteryCircuit>(),
            Inverter = provider.GetService<IInverter>(),
            Ageing = provider.GetService<IAgeingModel>(),
            Cell = provider.GetService<ICellModel>(),
            Prices = provider.GetService<IPriceModel>(),
            Solver = provider.GetService<IRatioSolver>(),
        });
        services.TryAddSingleton(provider => new LifetimeOptimizer(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));
        services.TryAddSingleton(provider => new Simulator(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));
        services.TryAddSingleton(provider => new Backtester(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));
        services.TryAddSingleton(provider => new Appraiser(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));
        services.TryAddSingleton(provider => new Planner(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));
        services.TryAddSingleton(provider => new WearAssessor(ScenarioOf(provider), provider.GetRequiredService<PlugIns>()));

        OptionsBuilder<Scenario> options = services.AddOptions<Scenario>();
        return configuration is null
            ? options
            : options.Configure(scenario => ScenarioBinder.Bind(scenario, new(), Settings(configuration)));
    }

    private static Scenario ScenarioOf(IServiceProvider provider) => provider.GetRequiredService<IOptions<Scenario>>().Value;

    private static List<Setting> Settings(IConfiguration configuration) =>
        [
            .. configuration
                .AsEnumerable(makePathsRelative: true)
                .Where(pair => pair.Value is not null)
                .Select(pair => new Setting(pair.Key, pair.Value)),
        ];

    private sealed class ScenarioValidator : IValidateOptions<Scenario>
    {
        public ValidateOptionsResult Validate(string? name, Scenario options)
        {
            InputErrors errors = new();
            options.Check(errors);
            return errors.Messages.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(errors.Messages);
        }
    }
}
