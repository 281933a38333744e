using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary>The bridges that a unit is to hold.</summary>
internal static class Selection
{
    /// <summary>Those that are named and those that are near, together; with neither option, all.</summary>
    public static BridgeTable[] Of(Bundle bundle, Setting? ids, Setting? near, Setting? withinKm, Terminal terminal)
    {
        if (near == null)
        {
            return bundle.Select(ids);
        }

        (double lat, double lon) = near.Position();
        double mostKm = withinKm!.Number(new(0.001, 20_100, "km"));
        BridgeTable[] named = ids == null ? [] : bundle.Select(ids);
        if (bundle.Bridges.Except(named).Where(bridge => bridge.Location == null).ToArray() is [var first, ..] unplaced)
        {
            terminal.Warn(
                $"bridges with no location are left out: {unplaced.Length}, such as {first.Id}. Name any that the unit needs with --bridges"
            );
        }

        double Km(BridgeTable bridge) =>
            bridge.Location is { } at
                ? Earth.DistanceM(lat, lon, at.LatE7 / 1e7, at.LonE7 / 1e7) / 1000
                : double.PositiveInfinity;
        return
            bundle.Bridges.Where(bridge => named.Contains(bridge) || Km(bridge) <= mostKm).ToArray() is [_, ..] chosen
            ? chosen
            : throw new BadInputException(
                $"{near.Where}: no bridge is within {mostKm} km{(bundle.Bridges.MinBy(Km) is { Location: not null } nearest ? $"; the nearest is {nearest.Id}, at {Km(nearest):0.0} km" : "")}"
            );
    }
}
