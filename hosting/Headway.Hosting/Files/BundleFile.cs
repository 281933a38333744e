using Headway.Core.Tables;
using Headway.Hosting.Commands;

namespace Headway.Hosting.Files;

public static class BundleFile
{
    /// <param name="trustPath">A public key that must have signed it; null to take it on trust.</param>
    public static Bundle Read(string path, string? trustPath) => Open(path, UserFile.ReadBytes(path), trustPath);

    public static Bundle Open(string path, byte[] bytes, string? trustPath)
    {
        try
        {
            var bundle = new Bundle(bytes);
            return trustPath == null || OwnerKey.HasSigned(trustPath, bundle)
                ? bundle
                : throw new BundleException(
                    bundle.IsSigned
                        ? $"the bundle was not signed by {trustPath}"
                        : $"the bundle is not signed; expected the signature of {trustPath}"
                );
        }
        catch (BundleException error)
        {
            throw new BadInputException($"{path}: {error.Message}");
        }
    }

    /// <summary>The bridges that a list of ids names, or all if there is no list.</summary>
    public static BridgeTable[] Select(this Bundle bundle, Setting? ids) =>
        ids == null
            ? bundle.Bridges
            :
            [
                .. ids
                    .Text.Split(',', StringSplitOptions.TrimEntries)
                    .Distinct()
                    .Select(id =>
                        Array.Find(bundle.Bridges, bridge => bridge.Id == id)
                        ?? throw (ids with { Text = id }).Wrong(
                            $"a bridge in the bundle, such as {Wording.Closest(id, [.. bundle.Bridges.Select(b => b.Id)]) ?? bundle.Bridges[0].Id}"
                        )
                    ),
            ];
}
