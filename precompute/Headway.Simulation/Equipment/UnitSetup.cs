using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>A roadside unit's options, and what stays with it through a restart.</summary>
internal sealed class UnitSetup(string id, Stage stage)
{
    public const WeightSource ScaleKind = WeightSource.WimTypeII;

    public string Id { get; } = id;

    public Traffic Traffic => stage.Traffic;

    public bool HasScale => stage.Layout.Setup != ScaleSetup.None;

    /// <summary>Along the road, from the scale to the first bridge; null if the unit is not told.</summary>
    public int? ScaleDistanceM =>
        stage.Layout.Setup is ScaleSetup.Distance or ScaleSetup.Both ? (int)stage.Layout.ScaleToFirstBridgeM : null;

    /// <summary>Where the scale is, on the road's centre line; null if the unit is not told.</summary>
    public Pose? ScaleAt =>
        stage.Layout.Setup is ScaleSetup.Position or ScaleSetup.Both ? stage.Layout.ScalePose : null;

    public MemoryStore Store { get; } = new();

    public Clock Clock { get; } = new();

    /// <summary>The true time, in seconds.</summary>
    public double NowS => stage.NowS;
}
