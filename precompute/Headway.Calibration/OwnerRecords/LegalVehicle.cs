using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>A vehicle that may use the road with no permit.</summary>
/// <param name="IsRatedFor">Whether the owner posts every bridge that cannot carry it, so that an unposted one can.</param>
internal sealed record LegalVehicle(string Name, AxleTrain Axles, bool IsRatedFor);
