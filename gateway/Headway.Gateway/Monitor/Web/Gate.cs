using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Headway.Gateway.Mqtt;
using Microsoft.AspNetCore.Http;

namespace Headway.Gateway.Monitor.Web;

/// <summary>Decides which requests are answered. Safe to share between threads.</summary>
internal sealed class Gate
{
    private static readonly string[] Schemes = ["http://", "https://"];

    private readonly MonitorOptions options;
    private readonly string policy;
    private readonly RateLimit guesses = new(perSecond: 2, burst: 20);

    // A digest of each user's last good login, so that someone else's guessing does not lock them out.
    private readonly Dictionary<string, byte[]> admitted = [];

    /// <exception cref="ArgumentException">The page could be reached from another machine with no login.</exception>
    public Gate(MonitorOptions options)
    {
        this.options = IsGuarded(options)
            ? options
            : throw new ArgumentException("A page with no login stays on loopback.", nameof(options));
        string tiles = options.Tiles == null ? "" : " " + new Uri(options.Tiles).GetLeftPart(UriPartial.Authority);
        policy =
            $"default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'{tiles}; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
    }

    /// <summary>A host name means a proxy or a tunnel, and so other machines too.</summary>
    public static bool IsGuarded(MonitorOptions options) =>
        options.Users != null || (IPAddress.IsLoopback(options.Listen.Address) && options.HostNames.Count == 0);

    /// <summary>Sets the headers that every answer has.</summary>
    /// <param name="user">Who has logged in; null if nobody need to.</param>
    /// <returns>Why the request is refused, or null.</returns>
    public (int Status, string Why)? Check(HttpContext context, out string? user)
    {
        (HttpRequest request, IHeaderDictionary answer, user) = (context.Request, context.Response.Headers, null);
        answer.ContentSecurityPolicy = policy;
        answer.XContentTypeOptions = "nosniff";
        answer.CacheControl = "no-store";
        answer["Referrer-Policy"] = "strict-origin";
        answer["Cross-Origin-Resource-Policy"] = "same-origin";
        answer["Cross-Origin-Opener-Policy"] = "same-origin";
        if (!IsOwnHost(request.Host.Host))
        {
            return (
                StatusCodes.Status403Forbidden,
                "The monitor does not answer to this name. Use its IP address, or start it with --host-names."
            );
        }

        if (IsForeign(request))
        {
            return (StatusCodes.Status403Forbidden, "Requests from other sites are refused.");
        }

        return options.Users == null ? null : LogIn(context, options.Users, out user);
    }

    // A link from elsewhere may open the page, and do no more.
    private static bool IsForeign(HttpRequest request)
    {
        string? origin = request.Headers.Origin,
            site = request.Headers["Sec-Fetch-Site"];
        bool isOwnOrigin =
            origin == null
            || Schemes.Any(scheme => origin.Equals(scheme + request.Host.Value, StringComparison.OrdinalIgnoreCase));
        bool opensPage =
            HttpMethods.IsGet(request.Method) && request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document";
        return !isOwnOrigin || !(site is null or "same-origin" or "none" || opensPage);
    }

    // Someone else's DNS name can be pointed at this machine, but an IP address cannot.
    private bool IsOwnHost(string host) =>
        IPAddress.TryParse(host, out IPAddress? address)
            ? IPAddress.IsLoopback(address) || options.Users != null
            : options.HostNames.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);

    private (int, string)? LogIn(HttpContext context, BrokerUsers users, out string? user)
    {
        user = null;
        var login = new byte[2048];
        if (
            AuthenticationHeaderValue.TryParse(
                context.Request.Headers.Authorization,
                out AuthenticationHeaderValue? header
            )
            && header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(header.Parameter ?? "", login, out int length)
            && login.IndexOf((byte)':') is > 0 and int colon
        )
        {
            (string name, byte[] digest) = (Encoding.UTF8.GetString(login, 0, colon), SHA256.HashData(login));
            lock (admitted)
            {
                bool isKnown =
                    admitted.TryGetValue(name, out byte[]? known)
                    && CryptographicOperations.FixedTimeEquals(known, digest);
                if (!isKnown && !guesses.TryTake(Environment.TickCount64))
                {
                    return (
                        StatusCodes.Status429TooManyRequests,
                        "Too many logins have failed. Try again in a few seconds."
                    );
                }

                if (isKnown || users.Admit(name, login[(colon + 1)..length]))
                {
                    (admitted[name], user) = (digest, name);
                    return null;
                }
            }
        }

        context.Response.Headers.WWWAuthenticate = "Basic realm=\"HeadwayAdvisor monitor\", charset=\"UTF-8\"";
        return (StatusCodes.Status401Unauthorized, "Log in with a name and password from the monitor's --users file.");
    }
}
