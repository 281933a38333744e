using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Headway.Hosting;
using Headway.Hosting.Files;
using MQTTnet;

namespace Headway.Gateway.Mqtt;

/// <summary>How a client proves who it is, and whom it believes. It is no record, so that printing it shows no secret.</summary>
public sealed class BrokerLogin
{
    public string? User { get; init; }

    /// <summary>Asked on each connection, so that a changed password file needs no restart.</summary>
    public Func<string>? Password { get; init; }

    /// <summary>The only authorities that may have signed the broker's certificate; null for the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public X509Certificate2? Certificate { get; init; }

    public static X509Certificate2Collection ReadAuthorities(string path) => Pem(path, "certificates", () =>
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPem(UserFile.ReadText(path));
            return authorities.Count > 0 ? authorities : throw new CryptographicException();
        });

    public static X509Certificate2 ReadCertificate(string path, string keyPath) =>
        Pem($"{path}, {keyPath}", "a certificate and its unencrypted private key", () =>
            X509Certificate2.CreateFromPem(UserFile.ReadText(path), UserFile.ReadText(keyPath))
        );

    /// <summary>The file's first line.</summary>
    public static string ReadPassword(string path) =>
        UserFile.ReadText(path).Split('\n')[0] is { Length: > 0 and <= 1024 } password
            ? password
            : throw new BadInputException($"{path}:1: expected a password of 1 to 1024 characters");

    internal void Apply(MqttClientTlsOptionsBuilder tls)
    {
        // A roadside unit cannot reach revocation lists. The chain, the dates and the host name are always checked.
        tls.WithRevocationMode(X509RevocationMode.NoCheck);
        if (Authorities != null)
        {
            tls.WithTrustChain(Authorities);
        }

        if (Certificate != null)
        {
            tls.WithClientCertificates([Certificate]);
        }
    }

    private static T Pem<T>(string path, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{path}: expected {what} in PEM form");
        }
    }
}
