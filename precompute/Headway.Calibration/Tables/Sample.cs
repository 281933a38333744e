using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Calibration.Tables;

/// <summary>The gross weight that each truck of a class may have at one headway, and so at any longer one.</summary>
internal sealed class Sample(int headwayMm)
{
    /// <summary>Every pair of traffic case and weight source.</summary>
    public static readonly (Traffic Traffic, WeightSource Source)[] Cases =
    [
        .. from traffic in Enum.GetValues<Traffic>()
        from source in Enum.GetValues<WeightSource>()
        select (traffic, source),
    ];

    public int HeadwayMm { get; } = headwayMm;

    /// <summary>The part of the allowance used per kip of gross weight, by case and then by truck count.</summary>
    public double[] Used { get; } = new double[Cases.Length * ClassTrain.Counts];

    /// <summary>The check behind each entry of <see cref="Used"/>.</summary>
    public Check[] Governs { get; } = new Check[Cases.Length * ClassTrain.Counts];

    /// <param name="count">From 0, for one truck.</param>
    public static int Index(Traffic traffic, WeightSource source, int count) =>
        ((((int)traffic * WeightSources.Count) + (int)source) * ClassTrain.Counts) + count;

    /// <summary>A hundred-thousandth is held back, which is far more than the rounding in either analysis.</summary>
    public static double AllowedKg(double used) => 0.99999 * Units.KgPerKip / used;
}
