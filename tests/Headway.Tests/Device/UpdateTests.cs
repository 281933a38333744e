using Headway.Core.Device;
using Headway.Core.Tables;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

public class UpdateTests
{
    private static Bundle Corridor => Make.Corridor.Value;

    // Two updates, so that each slot and each twin file is once the one that is written.
    [Fact]
    public void A_power_cut_at_every_write_leaves_the_old_or_the_new_bundle_whole()
    {
        var random = new Random(5);
        Func<byte[], byte[], byte[]>[] leftovers =
        [
            (old, _) => old,
            (_, _) => null,
            (_, _) => [],
            (_, next) => next[..1],
            (_, next) => next[..(next.Length / 2)],
            (_, next) => next[..^1],
            (_, next) => next,
            (old, next) => [.. next[..(next.Length / 2)], .. (old ?? []).Skip(next.Length / 2)],
            (_, next) => [.. next.Select(_ => (byte)0xFF)],
            (_, next) => random.Mutated(next),
        ];
        var outcomes = new HashSet<string>();
        foreach (Func<byte[], byte[], byte[]> leftover in leftovers)
        {
            for (int cutAt = 0; ; cutAt++)
            {
                (TestBoard board, TestBoard after, int writes) = (new TestBoard().Started(), null, 0);
                uint sending = 0;
                board.OnWrite = (name, content) =>
                {
                    if (writes++ == cutAt)
                    {
                        after = new TestBoard { Files = new(board.Files) };
                        _ = leftover(board.Read(name), content) is byte[] left
                            ? (after.Files[name] = left) != null
                            : after.Files.TryRemove(name, out _);
                    }

                    return content;
                };
                while (after == null && sending < 9)
                {
                    sending = Math.Max(8, sending + 1);
                    Send(board, Corridor.Reissued(sending));
                }

                if (after == null)
                {
                    Assert.Equal(6, cutAt);
                    break;
                }

                long serial = after.Started().Unit.Bundle.Serial;
                Assert.InRange(serial, sending - 1, sending);
                Assert.Equal(Corridor.Reissued((uint)serial), after.Unit.Bundle.Bytes);
                outcomes.Add($"{sending}:{serial}");

                // It still refuses to go back, and still takes the next.
                Assert.Contains("older", Send(after, Corridor.Reissued((uint)serial - 1)));
                Assert.Null(Send(after, Corridor.Reissued(20)));
                Assert.Equal(20, after.Started().Unit.Bundle.Serial);
            }
        }

        Assert.Equal(["8:7", "8:8", "9:8", "9:9"], outcomes.Order());
    }

    [Fact]
    public void A_forged_damaged_or_older_bundle_is_refused_and_nothing_is_written()
    {
        TestBoard board = new TestBoard().Started();
        board.OnWrite = (name, _) => throw new InvalidOperationException($"wrote {name}");
        byte[] next = Corridor.Reissued(8),
            good = TestBoard.Sealed(next);
        (byte[] File, string Reason)[] bad =
        [
            (next, "not sealed"),
            (TestBoard.Sealed(next, new byte[32]), "seal is wrong"),
            (good[..^1], "seal is wrong"),
            ([.. good, 0], "seal is wrong"),
            (good[..36], "not sealed"),
            ([.. good[..36], .. Corridor.Reissued(9)], "seal is wrong"),
            (TestBoard.Sealed([.. next[..100], (byte)~next[100], .. next[101..]]), "checksum"),
            (TestBoard.Sealed(Corridor.Reissued(6)), "older"),
            (TestBoard.Sealed(Corridor.Reissued(7, DateTimeOffset.UtcNow.AddDays(9))), "older"),
            (TestBoard.Sealed(Corridor.Reissued(8, DateTimeOffset.UtcNow.AddDays(-1))), "expired"),
            (new byte[(1 << 20) + 1], "too large"),
            .. Enumerable
                .Range(0, 200)
                .Select(seed => new Random(seed).Mutated(good))
                .Where(file => file.Length > 0 && !file.SequenceEqual(good))
                .Select(file => (file, "seal")),
        ];
        foreach ((byte[] file, string reason) in bad)
        {
            board.Air.Sent.Clear();
            board.Hear("unit/u/bundle", file);
            Assert.Contains(
                reason,
                (string)
                    Assert.Single(board.Air.On("/alarm"), alarm => (string)alarm["kind"] == "bundle-refused")["detail"]
            );
            Assert.Equal(7, (long)board.Air.On("unit/u/status")[^1]["bundle"]);
        }
    }

    [Fact]
    public void A_slot_that_does_not_read_back_or_cannot_be_written_is_not_switched_to()
    {
        TestBoard board = new TestBoard().Started();
        board.OnWrite = (_, content) => [.. content[..500], (byte)~content[500], .. content[501..]];
        Assert.Contains("does not read back", Send(board, Corridor.Reissued(8)));
        board.OnWrite = (_, _) => throw new IOException("no space");
        Assert.Contains("no space", Send(board, Corridor.Reissued(8)));
        Assert.Equal((7, 7), (board.Unit.Bundle.Serial, board.Started().Unit.Bundle.Serial));
    }

    [Fact]
    public void When_the_newer_slot_rots_the_older_is_not_used_and_the_same_serial_restores_the_unit()
    {
        TestBoard board = new TestBoard().Started();
        Send(board, Corridor.Reissued(8));
        board.Files[BundleSlots.Second][900] ^= 1;
        board.Started().Hear("platoon/p/status", Make.Status(board.Now, 800, [Make.Semi, Make.Semi]));
        Assert.Equal((null, "unknown"), (board.Unit.Bundle, board.Lit));
        Assert.Empty(board.Air.On("/advisory/"));
        Assert.Contains("serial 7 is older than 8", (string)board.Air.On("unit/u/status")[^1]["bundle_problem"]);

        Assert.Contains("older", Send(board, Corridor.Bytes));
        Assert.Null(Send(board, Corridor.Reissued(8)));
        Assert.Equal(
            "proceed",
            board.Hear("platoon/p/status", Make.Status(board.Now, 800, [Make.Semi, Make.Semi])).Lit
        );
    }

    [Fact]
    public void A_unit_with_one_slot_takes_no_update()
    {
        DeviceSettings settings = TestBoard.Settings();
        settings.Slots = 1;
        TestBoard board = new TestBoard(settings).Started();
        Assert.Contains("one slot", Send(board, Corridor.Reissued(8)));
        Assert.False(board.Files.ContainsKey(BundleSlots.Second));
    }

    [Fact]
    public void An_update_advises_everyone_again_and_the_same_one_again_is_no_fault()
    {
        TestBoard board = new TestBoard().Started();
        board.Hear("platoon/p/status", Make.Status(board.Now, 800, [Make.Semi, Make.Semi]));
        Assert.Equal(
            [null, null],
            new[] { Send(board, Corridor.Reissued(8)), Send(board, Corridor.Reissued(8)) }.AsEnumerable()
        );
        Assert.Equal(
            [7, 8],
            board.Air.On("/advisory/mill-creek").Select(advisory => (int)advisory["bundle"]).Distinct()
        );
        Assert.Equal([7, 8], board.Air.On("bridge/mill-creek/table").Select(table => (int)table["bundle"]));
    }

    // Why it was refused, or null.
    private static string Send(TestBoard board, byte[] bundle) =>
        (string)board.Hear("unit/u/bundle", TestBoard.Sealed(bundle)).Air.On("unit/u/status")[^1]["update_problem"];
}
