using System.Text.Json.Nodes;
using Headway.Tests.Device;
using Headway.Tests.Support;

namespace Headway.Tests.Gateway;

/// <summary>The real program says that its clock is wrong, or that another unit has its id.</summary>
public sealed class SelfDoubtTests : UnitTest
{
    private const string Shared = "another unit seems to have the same id, km12";

    private string[] Km12 => [.. Roadside, "--unit", "km12"];

    [Fact]
    public async Task Statuses_a_minute_off_are_a_clock_problem_until_one_agrees()
    {
        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Daemon unit = Start([.. Km12, "--broker", broker.Url]);
        await unit.ConnectedAsync();
        DateTimeOffset behind = DateTimeOffset.UtcNow.AddMinutes(-1);
        for (int i = 0; i < 3; i++)
        {
            await platoon.SendStatusAsync("p", Make.Status(behind.AddSeconds(i), 800, [Make.Semi]));
        }

        await unit.SaysAsync("s ahead of the platoons' statuses");
        await platoon.NextAsync("unit/km12/status", status => status["clock_problem"] != null);
        await AskAsync(platoon);
        await platoon.NextAsync("unit/km12/status", status => status["clock_problem"] == null);
    }

    [Fact]
    public async Task Two_units_with_one_id_both_say_so_on_Mosquitto()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Daemon[] units = [Start([.. Km12, "--broker", broker.Url]), Start([.. Km12, "--broker", broker.Url])];
        await Task.WhenAll(units.Select(unit => unit.SaysAsync(Shared)));
        await HearOfSharedIdAsync(listener);
    }

    [Fact]
    public async Task Two_units_with_one_id_both_say_so_on_the_embedded_broker()
    {
        Daemon first = Start([.. Km12, "--port", $"{Mosquitto.FreePort()}"]);
        int port = await first.ConnectedAsync();
        Listener listener = await ListenAsync(port);
        Daemon second = Start([.. Km12, "--broker", $"mqtt://127.0.0.1:{port}"]);
        await Task.WhenAll(first.SaysAsync(Shared), second.SaysAsync(Shared));
        await HearOfSharedIdAsync(listener);
    }

    [Fact]
    public async Task Two_boards_with_one_id_say_so_on_Mosquitto()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        for (int i = 0; i < 2; i++)
        {
            var settings = TestBoard.Settings(broker.Port, "km12");
            Keep(new RunningUnit(new TestBoard(settings) { Network = Keep(new RealNetwork()), IsLive = true }));
        }

        await HearOfSharedIdAsync(listener);
    }

    [Fact]
    public async Task A_restart_of_the_unit_or_of_its_broker_is_not_taken_for_a_shared_id()
    {
        (Mosquitto broker, _) = await BrokerAsync();
        Daemon killed = Start([.. Km12, "--broker", broker.Url]);
        await killed.ConnectedAsync();
        killed.Dispose();
        Daemon unit = Start([.. Km12, "--broker", broker.Url]);
        await unit.ConnectedAsync();
        for (int i = 0; i < 3; i++)
        {
            broker.Stop();
            await broker.StartAsync();
            await unit.ConnectedAsync();
        }

        Listener listener = await ListenAsync(broker.Port);
        JsonNode status = (await listener.NextAsync("unit/km12/status")).Json;
        Assert.True(status.AsObject().ContainsKey("id_problem"));
        Assert.Null(status["id_problem"]);
        Assert.DoesNotContain(Shared, unit.Printed);
    }

    private static async Task HearOfSharedIdAsync(Listener listener)
    {
        (JsonNode status, _) = await listener.NextAsync("unit/km12/status", each => each["id_problem"] != null);
        Assert.StartsWith(Shared, (string)status["id_problem"]);
    }
}
