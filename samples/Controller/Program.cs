// A service that operates a battery with a LiveTrader, through a day of invented prices.
// Usage: Controller [FOLDER]   The price history is kept there. Run it again, and it goes on with the next day.
using Bess.Optimization;
using Controller;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "artifacts/controller").FullName;

HostApplicationBuilder builder = new(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
builder.Services.AddBessOptimization(builder.Configuration.GetSection("Bess")).ValidateOnStart();
builder.Services.Configure<PlantOptions>(builder.Configuration.GetSection("Plant"));
builder.Services.AddSingleton(new PriceHistory(Path.Combine(folder, "prices.csv")));
builder.Services.AddHostedService<Trader>();

await builder.Build().RunAsync();
