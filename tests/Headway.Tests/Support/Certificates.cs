using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Headway.Tests.Support;

/// <summary>An authority, and certificates from it, as NAME.pem and NAME.key in a folder.</summary>
internal sealed class Certificates
{
    private readonly Scratch scratch;
    private readonly X509Certificate2 authority;

    public Certificates(Scratch scratch, string name)
    {
        var request = new CertificateRequest(
            $"CN={name}",
            ECDsa.Create(ECCurve.NamedCurves.nistP256),
            HashAlgorithmName.SHA256
        );
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        (this.scratch, authority) = (
            scratch,
            request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2))
        );
        scratch.Write($"{name}.pem", authority.ExportCertificatePem());
    }

    /// <param name="host">The name that it is for; loopback if null.</param>
    public void Issue(string name, string host = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (
            new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256),
            new SubjectAlternativeNameBuilder()
        );
        names.AddDnsName(host ?? "localhost");
        if (host == null)
        {
            names.AddIpAddress(IPAddress.Loopback);
        }

        request.CertificateExtensions.Add(names.Build());
        scratch.Write(
            $"{name}.pem",
            request
                .Create(
                    authority,
                    DateTimeOffset.UtcNow.AddDays(-1),
                    DateTimeOffset.UtcNow.AddDays(1),
                    Guid.NewGuid().ToByteArray()
                )
                .ExportCertificatePem()
        );
        scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
    }
}
