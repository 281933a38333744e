namespace Headway.Core.Advice;

/// <summary>How much is known of a bridge. The order is part of the bundle format.</summary>
public enum Basis
{
    /// <summary>Its sections.</summary>
    Girder,

    /// <summary>Its rating factors.</summary>
    Rated,

    /// <summary>An inventory row.</summary>
    Screening,
}
