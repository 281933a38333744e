namespace Headway.Calibration.Loads;

/// <summary>One federal limit on a run of a truck's axles, which are numbered from 1 at the front.</summary>
public readonly record struct WeightLimit(
    WeightRule Rule,
    int FirstAxle,
    int LastAxle,
    double WeightKip,
    double LimitKip
)
{
    private const double HalfPoundKip = 0.0005;

    public double Used => WeightKip / LimitKip;

    /// <summary>To the nearest pound, so that a truck at the limit stays legal through a change of units.</summary>
    public bool IsExceeded => WeightKip > LimitKip + HalfPoundKip;

    public string Description =>
        Rule switch
        {
            WeightRule.Gross => "gross weight",
            WeightRule.SingleAxle => FirstAxle == LastAxle
                ? $"single axle {FirstAxle}"
                : $"axles {FirstAxle}-{LastAxle} as a single axle",
            WeightRule.Tandem => $"tandem on axles {FirstAxle}-{LastAxle}",
            _ => $"bridge formula on axles {FirstAxle}-{LastAxle}",
        };
}
