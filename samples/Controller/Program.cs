// A service that operates a battery by a saved policy, on a day of invented prices replayed from feed.csv.
// Usage: Controller [FOLDER]   The policy is kept there; delete it to solve again after changing appsettings.json.
using Bess.Optimization;
using Controller;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "artifacts/controller").FullName;
string policyFile = Path.Combine(folder, "battery.policy");

HostApplicationBuilder builder = new(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
builder.Services.AddBessOptimization(builder.Configuration.GetSection("Bess")).ValidateOnStart();
builder.Services.Configure<SiteOptions>(builder.Configuration.GetSection("Site"));
builder.Services.AddSingleton(services =>
{
    if (!File.Exists(policyFile))
    {
        services.GetRequiredService<LifetimeOptimizer>().Solve().Policy.Save(policyFile);
    }

    return Policy.Load(policyFile);
});
builder.Services.AddHostedService<Trader>();

await builder.Build().RunAsync();
