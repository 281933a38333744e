namespace Headway.Simulation.Results;

/// <summary>The kinds of crossing that are counted, and that a story can be asked for by name.</summary>
internal enum Kind
{
    Unsafe,
    Short,
    Late,
    Unknown,
    Unknowable,

    /// <summary>Trucks with no radio, of whose overload no unit warned. It is not among the crossings.</summary>
    Unwarned,
}
