using System;
using Headway.Core.Device;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.SelfTest.Stages;

/// <summary>The whole unit, from its settings file to its messages and lamps. One thread takes its three polls in turn.</summary>
internal sealed class UnitStage(byte[] bundle, Transcript transcript) : Stage(transcript)
{
    private const int SerialAt = 10;

    private readonly MemoryBoard board = new(transcript);
    private readonly MemoryPort source = new(transcript),
        can = new(transcript);
    private DeviceUnit? unit;

    protected override void Take(Step step)
    {
        switch (step.Verb)
        {
            case "flash":
                board.Write(SettingsFile.Name, step.Data);
                board.Write(
                    BundleSlots.First,
                    Seal.Close(bundle, SettingsFile.Read(step.Data).SealKey, MemoryBoard.Tag)
                );
                return;
            case "start":
                board.IsConnected = false;
                unit = new DeviceUnit(
                    new Board(board, board, board, source, can, board, MemoryBoard.Tag, Transcript.Note)
                );
                break;
            case "source":
            case "can":
                (step.Verb == "can" ? can : source).Receive(step.Data);
                break;
            case "break":
                source.IsBroken = true;
                break;
            case "stored":
                Transcript.Add(step.Word, board.Read(step.Word)!);
                return;
            case "message":
                board.Inbox!.Add(Topics.Root + step.Word, step.Data);
                break;
            case "update":
            case "forge":
                byte[] key = step.Verb == "update" ? unit!.Settings.SealKey : new byte[Seal.KeyLength];
                board.Inbox!.Add(
                    Topics.UnitBundle(unit!.Settings.Unit),
                    Seal.Close(Reissued(step.Number), key, MemoryBoard.Tag)
                );
                break;
            case "disconnect":
                board.Disconnect();
                break;
            case "sign":
                Show(unit!.Showing);
                Transcript.Add("pins and bundle", new JsonWriter().Number(board.Levels).Number(unit.Bundle!.Serial));
                return;
            default:
                throw step.Unknown();
        }

        Tick();
    }

    protected override void Tick()
    {
        board.NowMs = NowMs;
        board.UptimeMs = NowMs - StartMs + 1;
        while (unit!.PollBundles() | unit.PollDecisions() | unit.PollLink()) { }
    }

    // The bundle under another serial number (docs/bundle-format.md).
    private byte[] Reissued(long serial)
    {
        var bytes = new byte[bundle.Length];
        int end = bytes.Length - Bundle.ChecksumLength;
        Array.Copy(bundle, bytes, end);
        Array.Copy(BitConverter.GetBytes(serial), 0, bytes, SerialAt, sizeof(uint));
        Array.Copy(BitConverter.GetBytes(Crc32.Of(bytes, end)), 0, bytes, end, Bundle.ChecksumLength);
        return bytes;
    }
}
