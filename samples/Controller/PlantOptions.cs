namespace Controller;

/// <summary>The <c>Plant</c> section of the settings. It stands in for the battery's management system.</summary>
internal sealed class PlantOptions
{
    public double StateOfCharge { get; set; }

    public double CapacityLoss { get; set; }
}
