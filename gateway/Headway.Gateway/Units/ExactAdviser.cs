using System.Diagnostics;
using System.Text;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Files;

namespace Headway.Gateway.Units;

/// <summary>The exact analysis for a unit. It remembers answers, and leaves to the tables what would keep other platoons waiting. It serves one thread.</summary>
/// <param name="isPatient">Whether the input is a recording, which can wait.</param>
internal sealed class ExactAdviser(Bundle bundle, bool isPatient) : IExactAnalysis
{
    public const int MostTrucks = 16;

    private const int MostRemembered = 4096;

    private readonly ExactBundle models = new(bundle);
    private readonly Dictionary<(BridgeTable, int, string), Answer> remembered = [];

    // In milliseconds: half of the unit's time, and 5 s at a stretch.
    private readonly RateLimit budget = new(500, 5000);

    public bool TryFind(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer)
    {
        if (trucks.Length > MostTrucks || !models.Holds(bridge))
        {
            return false;
        }

        var axles = new Core.Text.JsonWriter();
        Array.ForEach(trucks, truck => axles.Axles(truck));
        var key = (bridge, ExactCases.IndexOf(traffic, source), Encoding.ASCII.GetString(axles.ToBytes()));
        if (!remembered.TryGetValue(key, out Answer? known))
        {
            if (!isPatient && !budget.TryTake(Environment.TickCount64))
            {
                return false;
            }

            if (remembered.Count == MostRemembered)
            {
                remembered.Clear();
            }

            long started = Stopwatch.GetTimestamp();
            models.Find(bridge, traffic, source, trucks, remembered[key] = known = new Answer());
            budget.Charge(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }

        answer.Take(known);
        return true;
    }
}
