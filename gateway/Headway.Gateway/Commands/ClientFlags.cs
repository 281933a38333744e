using System.CommandLine;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Commands;

/// <summary>The options with which a program that is no unit logs in at a broker.</summary>
public static class ClientFlags
{
    /// <summary>All but <c>--broker</c>, which each command describes for itself.</summary>
    public static IReadOnlyList<Option> Login => BrokerFlags.Login;

    public static BrokerAddress Read(ParseResult parsed, Setting url, Terminal terminal) =>
        BrokerFlags.ReadAddress(url, new UnitSettings(parsed), terminal);
}
