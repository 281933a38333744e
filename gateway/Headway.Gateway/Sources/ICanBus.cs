using Headway.Core.Can;

namespace Headway.Gateway.Sources;

/// <summary>A CAN interface. One thread may read while another writes.</summary>
internal interface ICanBus : IDisposable
{
    /// <summary>Waits for a frame. Null if it is not a data frame with a 29-bit id.</summary>
    CanFrame? Read();

    void Write(CanFrame frame);
}
