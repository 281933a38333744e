using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Core.Units;

/// <summary>When a trusted bundle may replace the one in use.</summary>
public static class Updates
{
    public const string RefusedKind = "bundle-refused";

    /// <summary>The CRC-32 with which a bundle's body ends. It tells apart two selections of bridges under one serial.</summary>
    public static long Checksum(Bundle bundle) =>
        new BundleCursor(bundle.Bytes, bundle.BodyLength - Bundle.ChecksumLength, bundle.BodyLength).U32();

    /// <summary>Whether it is the present bundle again. Each signing gives other bytes, so the signature is not compared.</summary>
    public static bool IsSame(Bundle update, Bundle? present) =>
        present != null
        && update.Serial == present.Serial
        && update.BodyLength == present.BodyLength
        && Checksum(update) == Checksum(present);

    /// <summary>Why the update is refused, or null if it is to be used.</summary>
    /// <param name="reachedSerial">The highest that it must be over.</param>
    public static string? Refusal(Bundle update, long reachedSerial, long nowMs) =>
        update.Serial <= reachedSerial
            ? "the bundle is older: expected a serial over "
                + reachedSerial.ToString()
                + ", found "
                + update.Serial.ToString()
            : update.OutOfDate(nowMs);

    public static Alarm Refused(string problem, Bundle? present) =>
        new(
            RefusedKind,
            null,
            null,
            problem
                + (
                    present == null
                        ? "; the unit still has no bundle"
                        : "; bundle " + present.Serial.ToString() + " stays in use"
                )
        );
}
