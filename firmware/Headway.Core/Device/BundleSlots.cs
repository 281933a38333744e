using System;
using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>
/// A device's two files of sealed bundles. An update goes to the one that is not in use, and counts only once it has
/// been read back and verified. The highest serial ever used is stored, and no lower one is used again.
/// </summary>
public sealed class BundleSlots(DeviceSettings settings, IStorage storage, INumberStore numbers, Hmac hmac)
{
    public const string First = "slot-a.hws",
        Second = "slot-b.hws";

    private const string SerialName = "serial";

    private string inUse = Second;
    private long leastSerial;

    /// <summary>Null until a slot has verified. Another thread may read it.</summary>
    public Bundle? Bundle { get; private set; }

    /// <summary>Why there is no bundle, while there is none.</summary>
    public string Lack { get; private set; } = "the unit is starting";

    /// <summary>Takes the slot with the highest serial of those that verify.</summary>
    public void Load()
    {
        leastSerial = numbers.ReadNumbers(SerialName, 1, "") is long[] stored ? stored[0] : 0;
        Bundle? first = TryRead(First, out string firstProblem),
            second = TryRead(Second, out string secondProblem);
        if (first != null && (second == null || first.Serial >= second.Serial))
        {
            Use(First, first);
        }
        else if (second != null)
        {
            Use(Second, second);
        }
        else
        {
            Lack =
                "there is no usable bundle ("
                + First
                + ": "
                + firstProblem
                + "; "
                + Second
                + ": "
                + secondProblem
                + ")";
        }
    }

    /// <summary>Stores a sealed update and changes to it. The present bundle again changes nothing.</summary>
    /// <exception cref="BundleException">It is refused, and the bundle in use stays.</exception>
    public void Update(byte[] file, long nowMs)
    {
        Bundle update =
            file.Length <= settings.SlotBytes
                ? Seal.Open(file, settings.SealKey, hmac)
                : throw new BundleException(
                    "the bundle is too large: expected at most "
                        + settings.SlotBytes.ToString()
                        + " bytes, found "
                        + file.Length.ToString()
                );
        if (Updates.IsSame(update, Bundle))
        {
            return;
        }

        // A unit that has lost its bundle may have the same serial again.
        if (Updates.Refusal(update, Bundle == null ? leastSerial - 1 : leastSerial, nowMs) is string refusal)
        {
            throw new BundleException(refusal);
        }

        string spare =
            settings.Slots < 2 ? throw new BundleException("this unit has one slot, so only a cable can update it")
            : inUse == First ? Second
            : First;
        try
        {
            storage.Write(spare, file);
        }
        catch (Exception error)
        {
            throw new BundleException("cannot write " + spare + ": " + error.Message);
        }

        Bundle? stored = TryRead(spare, out string problem);
        Use(
            spare,
            stored != null && Updates.IsSame(stored, update)
                ? stored
                : throw new BundleException(spare + " does not read back: " + problem)
        );
    }

    private void Use(string slot, Bundle bundle)
    {
        if (bundle.Serial > leastSerial)
        {
            leastSerial = bundle.Serial;
            numbers.WriteNumbers(SerialName, leastSerial);
        }

        inUse = slot;
        Bundle = bundle;
    }

    private Bundle? TryRead(string slot, out string problem)
    {
        try
        {
            byte[]? file = storage.Read(slot);
            Bundle? bundle =
                file == null || file.Length <= Seal.Length ? null : Seal.Open(file, settings.SealKey, hmac);
            problem =
                bundle == null
                    ? "empty"
                    : "serial "
                        + bundle.Serial.ToString()
                        + (
                            bundle.Serial < leastSerial
                                ? " is older than " + leastSerial.ToString() + ", which this unit has used"
                                : ""
                        );
            return bundle != null && bundle.Serial >= leastSerial ? bundle : null;
        }
        catch (Exception error)
        {
            problem = error.Message;
            return null;
        }
    }
}
