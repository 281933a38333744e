using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Core.Advice;

/// <summary>The exact analysis, which a host with floating point and memory to spare may supply.</summary>
public interface IExactAnalysis
{
    /// <summary>False, with the answer untouched, if the tables must answer instead.</summary>
    bool TryFind(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer);
}
