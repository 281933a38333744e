using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Units;

/// <summary>Decides which bundle a unit may use, at the start and as updates come, and keeps the last good update.</summary>
/// <param name="trustPath">The key that must have signed every bundle; null to take them unchecked.</param>
/// <param name="ids">The bridges that a bundle must have; null for whichever it has.</param>
internal sealed class BundleKeeper(string? trustPath, Setting? ids, bool exact, StateFolder state)
{
    private const string UpdateName = "update.hwt",
        SerialName = "serial";

    public StateFolder State => state;

    /// <summary>The named bundle, or a newer one that came as an update.</summary>
    /// <exception cref="BadInputException">It is refused.</exception>
    public Bundle Start(string path)
    {
        Bundle bundle = Admit(path, UserFile.ReadBytes(path));
        long started = state.ReadNumbers(SerialName, 1, "remove it once --bundle names the newest bundle")?[0] ?? -1;
        if (bundle.Serial < started)
        {
            throw new BadInputException(
                $"{path}: the bundle is older than one that this unit has used: expected serial {started} or higher, found {bundle.Serial}"
            );
        }

        if (bundle.Serial > started)
        {
            state.WriteNumbers(SerialName, bundle.Serial);
        }

        // Going back to the named bundle would undo the owner's update, so a damaged update is an error too.
        try
        {
            return
                state.PathOf(UpdateName) is string stored
                && File.Exists(stored)
                && BundleFile.Read(stored, null) is var update
                && update.Serial > bundle.Serial
                ? Admit(stored, update.Bytes)
                : bundle;
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                $"{error.Message}. It is the last update: remove it once --bundle names the newest bundle"
            );
        }
    }

    public BridgeTable[] BridgesOf(Bundle bundle) => bundle.Select(ids);

    /// <summary>Checks an update, and stores it if the disk allows. Null if it is the present bundle again.</summary>
    /// <exception cref="BadInputException">It is refused.</exception>
    public Bundle? Update(byte[] bytes, Bundle present, long nowMs)
    {
        const string Name = "the update";
        Bundle bundle = Admit(Name, bytes);
        if (Updates.IsSame(bundle, present))
        {
            return null;
        }

        if (Updates.Refusal(bundle, present.Serial, nowMs) is string problem)
        {
            throw new BadInputException($"{Name}: {problem}");
        }

        state.Write(UpdateName, bytes);
        return bundle;
    }

    private Bundle Admit(string name, byte[] bytes)
    {
        Bundle bundle = BundleFile.Open(name, bytes, trustPath);
        _ = exact ? ExactBundle.Open(name, bundle) : null;
        _ = BridgesOf(bundle);
        return bundle;
    }
}
