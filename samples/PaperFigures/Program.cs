// Computes Figures 3 to 8 and A1 to A4 of Kordonis, Charalampidis and Haessig, "Optimal Operation of a Grid-Connected
// Battery Energy Storage System Over its Lifetime".
// Usage: PaperFigures [FOLDER [PRICES]]   PRICES is a file of DE-LU day-ahead prices that covers January to September 2020.
using Bess.Optimization;
using Bess.Optimization.MarketData;
using PaperFigures;

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "artifacts/paper-figures").FullName;
List<Figure> figures = [.. LifeFigures.All(), .. PolicyFigures.All(), .. NoiseFigures.All()];
if (args is [_, string file])
{
    PriceSeries prices = PriceFile.Read(file).Series.Between(new(2020, 1, 1), new(2020, 9, 30));
    figures.AddRange(DataFigures.All(prices.Resample(TimeSpan.FromHours(1))));
}
else
{
    Console.WriteLine("Figures 3, A1 and A2 are skipped: they need a price file, given after the folder.");
}

foreach (Figure figure in figures.OrderBy(figure => figure.Number, StringComparer.Ordinal))
{
    figure.Save(folder);
    Console.WriteLine(figure.Model.Title);
}

Console.WriteLine($"They are in {folder}.");
