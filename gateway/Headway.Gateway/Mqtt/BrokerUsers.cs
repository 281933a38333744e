using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Headway.Core.Roadside;
using Headway.Gateway.Carma;
using Headway.Hosting;
using Headway.Hosting.Files;
using MQTTnet;

namespace Headway.Gateway.Mqtt;

/// <summary>Who may use the embedded broker, from a file of <c>mosquitto_passwd</c>, and what each may do. A user is a platoon, unless named <c>owner</c>.</summary>
public sealed partial class BrokerUsers
{
    private const string Owner = "owner";

    private readonly Dictionary<string, (int Rounds, byte[] Salt, byte[] Hash)> users = [];

    public BrokerUsers(string path)
    {
        foreach (
            (int index, string line) in UserFile
                .ReadText(path)
                .Split('\n')
                .Select(line => line.Trim())
                .Index()
                .Where(each => each.Item is not ([] or ['#', ..]))
        )
        {
            // The line may hold a password by mistake, so it is not quoted.
            GroupCollection parts = Entry().Match(line) is { Success: true } entry
                ? entry.Groups
                : throw BadInputException.At(
                    path,
                    index + 1,
                    "",
                    "expected NAME:$7$..., as mosquitto_passwd writes it, with no '/', '+' or '#' in the name"
                );
            users[parts[1].Value] = (
                int.Parse(parts[2].Value),
                Convert.FromBase64String(parts[3].Value),
                Convert.FromBase64String(parts[4].Value)
            );
        }
    }

    internal static bool MayWrite(string user, string topic) =>
        user == Owner
            ? Matches(topic, Topics.UnitBundle("+"))
            : topic == Topics.PlatoonStatus(user) || Matches(topic, Topics.Ack(user, "+"));

    internal static bool MayRead(string user, string topic) =>
        user == Owner
        || Matches(topic, Topics.Advisory(user, "+"))
        || Matches(topic, TrafficControl.Topic(user, "+"))
        || Matches(topic, Topics.BridgeTable("+"));

    internal bool Admit(string? user, byte[]? password) =>
        user != null
        && password != null
        && users.TryGetValue(user, out var known)
        && CryptographicOperations.FixedTimeEquals(
            known.Hash,
            Rfc2898DeriveBytes.Pbkdf2(password, known.Salt, known.Rounds, HashAlgorithmName.SHA512, known.Hash.Length)
        );

    private static bool Matches(string topic, string filter) =>
        MqttTopicFilterComparer.Compare(topic, filter) == MqttTopicFilterCompareResult.IsMatch;

    [GeneratedRegex(
        @"^([^:/+#]{1,64}):\$7\$([1-9][0-9]{0,5})\$((?:[A-Za-z0-9+/]{4})+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)\$([A-Za-z0-9+/]{86}==)$"
    )]
    private static partial Regex Entry();
}
