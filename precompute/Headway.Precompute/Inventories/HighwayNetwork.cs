namespace Headway.Precompute.Inventories;

/// <summary>The highway network of the route that a structure carries.</summary>
internal enum HighwayNetwork
{
    /// <summary>The row does not say.</summary>
    NotGiven,

    Interstate,

    /// <summary>The National Highway System, apart from the Interstates.</summary>
    OtherNhs,

    OffNhs,
}
