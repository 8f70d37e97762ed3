namespace Bess.Optimization.MarketData;

/// <summary>A table, with what is known of it before its times and prices are read.</summary>
internal sealed record Layout(Table Table, Header Header, Publisher Publisher, Selection Selection);
