using Headway.Core.Text;

namespace Headway.Core.Vehicles;

/// <summary>
/// Reads the fields that platoon files and status messages share. Weights round up and spacings round down.
/// Errors are <see cref="InputException"/>.
/// </summary>
public static class PlatoonReader
{
    private const string TrucksExpected = "a list of 1 to 64 trucks";

    public static Platoon Read(JsonValue json, string id)
    {
        if (json.Kind != JsonKind.Map)
        {
            throw json.Wrong("an object with \"trucks\"");
        }

        JsonValue list = json.Require("trucks", TrucksExpected);
        if (list.Kind != JsonKind.List || list.Count < 1 || list.Count > Platoon.MostTrucks)
        {
            throw list.Wrong(TrucksExpected);
        }

        var trucks = new Truck[list.Count];
        for (int i = 0; i < trucks.Length; i++)
        {
            trucks[i] = ReadTruck(list[i]);
        }

        return new Platoon(id, ReadSource(json.Field("weight_source")), trucks);
    }

    private static WeightSource ReadSource(JsonValue? json)
    {
        if (json == null)
        {
            return WeightSource.Declared;
        }

        string name = Strings.Lower(Strings.Trim(json.Text));
        for (int i = 0; i < WeightSources.Count; i++)
        {
            if (name == WeightSources.Names[i])
            {
                return (WeightSource)i;
            }
        }

        throw json.Wrong("declared, wim-type-i, wim-type-ii, wim-type-iii or onboard-scale");
    }

    public static Truck ReadTruck(JsonValue json)
    {
        if (json.Kind != JsonKind.Map)
        {
            throw json.Wrong("a truck: an object with axle_kg and spacing_m, or axle_kip and spacing_ft");
        }

        JsonValue weights = OneOf(json, "axle_kg", "axle_kip"),
            spacings = OneOf(json, "spacing_m", "spacing_ft");
        if (weights.Kind != JsonKind.List || weights.Count < 1 || weights.Count > Truck.MostAxles)
        {
            throw weights.Wrong("a list of 1 to 20 axle weights");
        }

        if (spacings.Kind != JsonKind.List || spacings.Count != weights.Count - 1)
        {
            throw spacings.Wrong("a list of " + (weights.Count - 1).ToString() + " spacings, one fewer than the axles");
        }

        var grams = new int[weights.Count];
        for (int i = 0; i < grams.Length; i++)
        {
            // A kip is exactly 453,592.37 g.
            grams[i] = (int)(
                weights.Name == "axle_kg"
                    ? weights[i].Fixed(3, true, 0, Truck.MostAxleKg * 1000L, "an axle weight from 0 to 100000 kg")
                    : (
                        (
                            weights[i].Fixed(7, true, 0, 220 * 10_000_000L, "an axle weight from 0 to 220 kip")
                            * 45_359_237
                        ) + 999_999_999
                    ) / 1_000_000_000
            );
        }

        var micrometres = new int[spacings.Count];
        for (int i = 0; i < micrometres.Length; i++)
        {
            micrometres[i] = (int)(
                spacings.Name == "spacing_m"
                    ? spacings[i]
                        .Fixed(
                            6,
                            false,
                            Truck.LeastSpacingMm * 1000L,
                            Truck.MostSpacingMm * 1000L,
                            "a spacing from 0.1 to 40 m"
                        )
                    : spacings[i].Fixed(6, false, 330_000, 131_000_000, "a spacing from 0.33 to 131 ft") * 3048 / 10_000
            );
        }

        return new Truck(grams, micrometres);
    }

    private static JsonValue OneOf(JsonValue truck, string metric, string customary)
    {
        JsonValue? other = truck.Field(customary);
        if (other != null && truck.Field(metric) != null)
        {
            throw new InputException(
                other.Offset,
                other.Path,
                "expected " + metric + " or " + customary + ", found both"
            );
        }

        return other ?? truck.Require(metric, metric + " or " + customary + ", a list of numbers");
    }
}
