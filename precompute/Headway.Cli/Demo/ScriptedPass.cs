using Headway.Calibration.Loads;
using Headway.Core.Tables;
using Headway.Structures;

namespace Headway.Cli.Demo;

/// <summary>Sends each scene past every bridge at once, for the terminal. Time is compressed.</summary>
internal sealed class ScriptedPass(IReadOnlyList<DemoUnit> units, Radio radio, AdvisoryView view)
{
    // About 840 m of longitude here: inside the approach, and short of the bridge before.
    private const double ShortOfBridgeDeg = 0.01;

    public async Task PlayAsync()
    {
        foreach (Scene scene in Scene.All)
        {
            Task shown = view.Expect(scene.Story, units.Count);
            await (scene.Platoon == null ? WeighAsync(scene.Trucks) : ReportAsync(scene.Platoon, scene.Trucks));
            await shown.WaitAsync(TimeSpan.FromSeconds(30));
        }
    }

    // One status on the approach to each bridge, and a last one beyond the corridor, so that the next platoon runs alone.
    private async Task ReportAsync(string platoon, AxleTrain[] trucks)
    {
        Location[] places = [.. units.Select(unit => unit.Bridge.Location!).OrderBy(place => place.LonE7)];
        foreach (
            (Location place, double eastDeg) in places
                .Select(place => (place, -ShortOfBridgeDeg))
                .Append((places[^1], ShortOfBridgeDeg))
        )
        {
            await radio.ReportAsync(
                platoon,
                new Place(place.LatE7 / 1e7, (place.LonE7 / 1e7) + eastDeg, 90),
                trucks,
                null
            );
        }
    }

    // A lone legal truck passes first, and needs no advice. The records are dated before any that the live road will add.
    private async Task WeighAsync(AxleTrain[] trucks)
    {
        DateTime time = DateTime.UtcNow.AddMinutes(-2);
        foreach (DemoUnit unit in units)
        {
            await unit.WeighAsync(time, Vehicles.ByName["type-3"]);
            await unit.WeighAsync(time.AddSeconds(20), trucks);
        }
    }
}
