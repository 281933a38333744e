using System;

namespace Headway.Core;

/// <summary>
/// Checks what must hold whatever the inputs, in every build. A breach is a fault in the program. It ends the unit, whose
/// lamps then show unknown until it is restarted, since advice from a broken state could be too mild.
/// </summary>
internal static class Invariant
{
    /// <exception cref="InvalidOperationException">It does not hold.</exception>
    public static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidOperationException("An invariant is broken: " + rule + ".");
        }
    }
}
