using System.Security.Cryptography;
using System.Text;
using Headway.Core.Tables;

namespace Headway.Hosting.Files;

/// <summary>The bridge owner's key pair: ECDSA on P-256 with SHA-256, in PEM files.</summary>
public sealed class OwnerKey : IDisposable
{
    private readonly ECDsa key;

    private OwnerKey(ECDsa key) => this.key = key;

    /// <summary>The text of its .pub file.</summary>
    public string PublicPem => key.ExportSubjectPublicKeyInfoPem() + "\n";

    /// <summary>Writes a new pair. It never overwrites one, since units in the field may trust it.</summary>
    public static void Generate(string privatePath, string publicPath)
    {
        UserFile.CheckWritable(privatePath);
        if (Array.Find([privatePath, publicPath], Path.Exists) is string taken)
        {
            throw new BadInputException($"{taken}: already exists; choose another name, or remove it first");
        }

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var secret = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            secret.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using (var file = new FileStream(privatePath, secret))
        {
            file.Write(Encoding.ASCII.GetBytes(key.ExportPkcs8PrivateKeyPem() + "\n"));
        }

        File.WriteAllText(publicPath, key.ExportSubjectPublicKeyInfoPem() + "\n");
    }

    public static OwnerKey ReadPrivate(string path) => new(Read(path, "PRIVATE KEY", "the .key"));

    public static bool HasSigned(string publicPath, Bundle bundle)
    {
        using var owner = new OwnerKey(Read(publicPath, "PUBLIC KEY", "the .pub"));
        return owner.HasSigned(bundle);
    }

    public bool HasSigned(Bundle bundle) =>
        key.VerifyData(
            bundle.Bytes.AsSpan(0, bundle.BodyLength),
            bundle.Bytes.AsSpan(bundle.BodyLength),
            HashAlgorithmName.SHA256
        );

    /// <summary>An unsigned bundle with its signature added.</summary>
    public byte[] Sign(byte[] bundle) => [.. bundle, .. key.SignData(bundle, HashAlgorithmName.SHA256)];

    /// <summary>A secret that only the holder of the private key can make, and that differs for each purpose.</summary>
    public byte[] Derive(byte[] purpose) =>
        HMACSHA256.HashData(key.ExportParameters(includePrivateParameters: true).D!, purpose);

    public void Dispose() => key.Dispose();

    private static ECDsa Read(string path, string label, string which)
    {
        string pem = UserFile.ReadText(path);
        var key = ECDsa.Create();
        try
        {
            key.ImportFromPem(pem);
            if (pem.Contains(label + "-----", StringComparison.Ordinal) && key.KeySize == 256)
            {
                return key;
            }
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            // Reported below, in words that name the fix.
        }

        key.Dispose();
        throw new BadInputException(
            $"{path}: expected a P-256 {label.ToLowerInvariant()} in PEM form: {which} file from headway keygen"
        );
    }
}
