using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Reads one bridge's curves in place, in the format of its bundle. A <c>block</c> is where one class's curves start.
/// Weights are those of each truck, declared. A constructor checks all that the reading relies on.
/// </summary>
internal abstract class CurveReader
{
    /// <summary>The first class's block. The other classes follow in order.</summary>
    public abstract int FirstClass(Traffic traffic);

    public static int NextClass(byte[] bytes, int block) => block + 2 + (bytes[block] | (bytes[block + 1] << 8));

    public abstract int ExcessFactor(int block, Traffic traffic, int trucks);

    public abstract int Gain(int block, Traffic traffic, int trucks, WeightSource source);

    /// <summary>What one truck alone may weigh.</summary>
    public abstract int AloneKg(int block, Traffic traffic, out int check);

    /// <summary>The least headway that allows a weight, rounded up, or <see cref="Answer.NoHeadway"/>. It never falls as the weight rises.</summary>
    /// <param name="knots">The caller's scratch space, since a bundle is shared between threads.</param>
    public abstract int HeadwayFor(
        KnotCursor knots,
        int block,
        Traffic traffic,
        int trucks,
        long weightKg,
        out int check
    );

    /// <summary>The truck count of the first curve that covers this many.</summary>
    public abstract int CountCovering(int block, int trucks);

    /// <summary>Writes rows of weight against headway, between which the weight is linear.</summary>
    public abstract void WriteRows(JsonWriter json, string[] checkNames, int block, Traffic traffic, int trucks);
}
