namespace Bess.Optimization;

/// <summary>A span for which a reserve product is sold as one amount.</summary>
/// <param name="Start">When the block starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="PricePerMegawattHour">What holding the capacity pays, in money per MW and hour.</param>
public readonly record struct ReserveBlock(DateTimeOffset Start, DateTimeOffset End, double PricePerMegawattHour);
