using Headway.Core.Advice;
using Headway.Core.Can;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Device;

/// <summary>How one microcontroller unit is set up (docs/firmware.md). <see cref="SettingsFile"/> stores it.</summary>
/// <param name="sealKey">The secret with which its bundles are sealed.</param>
public sealed class DeviceSettings(string unit, byte[] sealKey, string brokerHost, int brokerPort)
{
    public string Unit { get; } = unit;

    public byte[] SealKey { get; } = sealKey;

    public string BrokerHost { get; } = brokerHost;

    public int BrokerPort { get; } = brokerPort;

    /// <summary>Who may have signed the broker's certificate, in PEM form; null for no TLS.</summary>
    public string? Authorities { get; set; }

    public string? Username { get; set; }

    public string? Password { get; set; }

    /// <summary>The unit's own, in PEM form like its key.</summary>
    public string? Certificate { get; set; }

    public string? CertificateKey { get; set; }

    /// <summary>Null for Ethernet.</summary>
    public string? WifiName { get; set; }

    public string? WifiPassword { get; set; }

    /// <summary>Null for the runtime's own.</summary>
    public string? TimeServer { get; set; }

    /// <summary>With one, the bundle may be twice as large, but only a cable can replace it.</summary>
    public int Slots { get; set; } = 2;

    /// <summary>The most that a sealed bundle may take.</summary>
    public int SlotBytes { get; set; }

    public Traffic Traffic { get; set; } = Traffic.Adjacent;

    /// <summary>For proceed, separate, unknown and stop.</summary>
    public int[] LampPins { get; set; } =
        { DefaultPins.Proceed, DefaultPins.Separate, DefaultPins.Unknown, DefaultPins.Stop };

    public int HeartbeatPin { get; set; } = DefaultPins.Heartbeat;

    /// <summary>The WIM site's or the receiver's; null for a roadside unit with no WIM site.</summary>
    public PortSettings? Source { get; set; }

    public WeightSource WeightSource { get; set; } = WeightSource.WimTypeII;

    /// <summary>Negative if not known.</summary>
    public int WimDistanceM { get; set; } = -1;

    /// <summary>Where the WIM site is; null if not known.</summary>
    public Location? WimAt { get; set; }

    /// <summary>Null to detect it, or if there is a <see cref="WimLayout"/>.</summary>
    public string? WimFormat { get; set; }

    public WimLayout? WimLayout { get; set; }

    /// <summary>Null for a roadside unit.</summary>
    public Crew? Crew { get; set; }

    /// <summary>The serial-line CAN adapter's; null if there is none.</summary>
    public PortSettings? Can { get; set; }

    public int CanAddress { get; set; } = CanFrame.ToolAddress;
}
