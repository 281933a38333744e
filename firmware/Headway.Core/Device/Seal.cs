using System;
using Headway.Core.Tables;

namespace Headway.Core.Device;

/// <summary>
/// A bundle for one device: "HWS1", the HMAC-SHA256 of the bundle under that device's key, and the bundle. A device
/// cannot check a signature, so it trusts whoever holds its key to have done so.
/// </summary>
public static class Seal
{
    public const int KeyLength = 32;
    public const int Length = MagicLength + TagLength;

    private const int MagicLength = 4,
        TagLength = 32;
    private const string Magic = "HWS1";

    public static byte[] Close(byte[] bundle, byte[] key, Hmac hmac)
    {
        var file = new byte[Length + bundle.Length];
        for (int i = 0; i < MagicLength; i++)
        {
            file[i] = (byte)Magic[i];
        }

        Array.Copy(hmac(key, bundle), 0, file, MagicLength, TagLength);
        Array.Copy(bundle, 0, file, Length, bundle.Length);
        return file;
    }

    /// <summary>No byte of the bundle is read until the seal is found whole.</summary>
    /// <exception cref="BundleException">It is forged, damaged, or for another device.</exception>
    public static Bundle Open(byte[] file, byte[] key, Hmac hmac)
    {
        for (int i = 0; i < MagicLength; i++)
        {
            if (file.Length <= Length || file[i] != Magic[i])
            {
                throw new BundleException("the bundle is not sealed; send it with headway flash");
            }
        }

        var bundle = new byte[file.Length - Length];
        Array.Copy(file, Length, bundle, 0, bundle.Length);

        // Every byte is compared, so that the time taken tells nothing.
        byte[] tag = hmac(key, bundle);
        int difference = 0;
        for (int i = 0; i < TagLength; i++)
        {
            difference |= tag[i] ^ file[MagicLength + i];
        }

        return difference == 0
            ? new Bundle(bundle)
            : throw new BundleException(
                "the seal is wrong: the bundle is damaged, or was not sealed with this unit's key"
            );
    }
}
