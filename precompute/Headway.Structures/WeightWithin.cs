namespace Headway.Structures;

/// <summary>The most that a platoon can put on a stretch of road, by its length, with every gap at least a headway.</summary>
internal sealed class WeightWithin
{
    private const int Steps = 1024;

    private readonly double[] kipByStep = new double[Steps + 1];
    private readonly double stepsPerFt;

    /// <param name="longestFt">A stretch that is longer counts as holding the whole platoon.</param>
    public WeightWithin(IReadOnlyList<AxleTrain> trucks, double headwayFt, double longestFt)
    {
        // Wider gaps only move axles further apart. Distances round down, so a stretch never seems to hold too little.
        AxleTrain train = AxleTrain.Join(trucks, [.. Enumerable.Repeat(headwayFt, trucks.Count - 1)]);
        (GrossKip, stepsPerFt) = (train.GrossKip, (Steps - 1) / longestFt);
        ReadOnlySpan<double> axleKip = train.Weights,
            behindFt = train.BehindFrontFt;
        for (int first = 0; first < axleKip.Length; first++)
        {
            double kip = 0;
            for (
                int last = first;
                last < axleKip.Length
                    && (behindFt[last] - behindFt[first]) * stepsPerFt is double steps
                    && steps < Steps;
                last++
            )
            {
                kip += axleKip[last];
                kipByStep[(int)steps] = double.MaxNative(kipByStep[(int)steps], kip);
            }
        }

        for (int step = 1; step < Steps; step++)
        {
            kipByStep[step] = double.MaxNative(kipByStep[step], kipByStep[step - 1]);
        }

        kipByStep[Steps] = GrossKip;
    }

    public double GrossKip { get; }

    public double KipOn(double lengthFt) => kipByStep[(int)double.MinNative(lengthFt * stepsPerFt, Steps)];
}
