using Headway.Core.Roadside;

namespace Headway.Simulation.Equipment;

/// <summary>Takes all that a roadside unit says.</summary>
internal interface IUnitOutput
{
    void Advise(string topic, byte[] payload);

    void Raise(Alarm alarm);

    void Log(string line);
}
