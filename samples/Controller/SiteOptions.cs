namespace Controller;

/// <summary>
/// The <c>Site</c> section of the settings. It stands in for a live price feed and the battery's management system.
/// </summary>
internal sealed class SiteOptions
{
    public string Feed { get; set; } = "";

    public double StateOfCharge { get; set; }

    public double CapacityLoss { get; set; }
}
