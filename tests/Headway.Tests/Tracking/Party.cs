using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Tests.Tracking;

/// <summary>Trucks that drive a <see cref="Stretch"/> together at one speed and one gap.</summary>
/// <param name="id">Null if they have no radio.</param>
/// <param name="frontM">Where the lead axle starts, in metres of road beyond the first bridge.</param>
internal sealed class Party(string id, double frontM, params AxleTrain[] trucks)
{
    public string Id { get; } = id;

    public double FrontM { get; set; } = frontM;

    /// <summary>As they really are.</summary>
    public AxleTrain[] Trucks { get; set; } = trucks;

    /// <summary>Null if they tell the truth.</summary>
    public AxleTrain[] Declared { get; set; }

    /// <summary>Negative for trucks that go west.</summary>
    public double SpeedMps { get; set; } = 29;

    public double GapM { get; set; } = 10;

    public bool TellsGap { get; set; } = true;

    public bool TellsSpeed { get; set; } = true;

    public bool TellsHeading { get; set; } = true;

    public bool IsHeard { get; set; } = true;

    /// <summary>From 1, on the right.</summary>
    public int Lane { get; set; } = 1;

    /// <summary>The places of the trucks whose records the scale misses.</summary>
    public int[] Missed { get; set; } = [];

    /// <summary>The places of the trucks whose records are cut short.</summary>
    public int[] Torn { get; set; } = [];

    public string Source { get; set; } = "declared";

    public double ClockErrorS { get; set; }

    /// <summary>How long ago it was where its status says.</summary>
    public double DelayS { get; set; }

    public double LengthM => TailOf(Trucks.Length - 1);

    /// <summary>The NRL times a factor, as in the cases.</summary>
    public static AxleTrain Hauler(double factor) => Vehicles.Nrl.Scaled(factor);

    public static AxleTrain[] Haulers(int count, double factor) => [.. Enumerable.Repeat(Hauler(factor), count)];

    /// <summary>Two that declare 1.0 and weigh 1.6.</summary>
    public static Party Liars(double frontM) => new("p", frontM, Haulers(2, 1.6)) { Declared = Haulers(2, 1) };

    public static double WheelbaseM(AxleTrain truck) => truck.SpacingFt.Sum() * 0.3048;

    /// <summary>From the lead axle to a truck's last.</summary>
    public double TailOf(int index) => Trucks.Take(index + 1).Sum(WheelbaseM) + (index * GapM);
}
