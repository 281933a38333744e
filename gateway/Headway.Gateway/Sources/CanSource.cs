using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using Headway.Core.Can;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>J1939 frames from a bus, on which it asks for the weights, or from a log.</summary>
internal sealed partial class CanSource : IDisposable
{
    private const int MostQueued = 1024;
    private static readonly TimeSpan AskEvery = TimeSpan.FromMilliseconds(AxleScale.AskEveryMs),
        RetryEvery = TimeSpan.FromSeconds(1);

    private readonly Feed? log;
    private readonly Func<ICanBus>? open;
    private readonly int address;

    public CanSource(Feed log) => (this.log, Tally, log.MostSilence) = (log, log.Tally, TimeSpan.FromMinutes(5));

    public CanSource(Tally tally, Func<ICanBus> open, int address)
    {
        (Tally, this.open, this.address) = (tally, open, address);
        tally.Change(SourceState.Connecting);
    }

    public Tally Tally { get; }

    public bool IsRecording => log is { IsRecording: true };

    public static CanSource Open(Setting source, int address, Terminal terminal) =>
        !source.Text.StartsWith("can:", StringComparison.Ordinal)
            ? new(Feed.Open(source, "frames", terminal, double.PositiveInfinity))
        : InterfaceForm().Match(source.Text) is { Success: true } name
            ? new(new Tally(source.Text, "frames", terminal), () => new SocketCanBus(name.Groups[1].Value), address)
        : throw source.Wrong("can:NAME, such as can:can0");

    /// <exception cref="BadInputException">A file holds no frame.</exception>
    public async IAsyncEnumerable<CanFrame> ReadAsync(
        IAsyncEnumerable<Line>? lines,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await foreach (
            CanFrame frame in log == null
                ? ListenAsync(cancel)
                : (lines ?? log.ReadAsync(cancel))
                    .Select(line => CanLog.Parse(line.Text)!)
                    .Where(frame => frame != null)
        )
        {
            Tally.Accept();
            yield return frame;
        }

        if (IsRecording && Tally.Read == 0)
        {
            throw new BadInputException(
                $"{Tally.Name}: expected J1939 frames as candump or PCAN writes them, found none"
            );
        }
    }

    public void Dispose() => log?.Dispose();

    [GeneratedRegex("^can:([A-Za-z0-9_.-]{1,15})$")]
    private static partial Regex InterfaceForm();

    // A read blocks until a frame comes, so it has a thread of its own, which never keeps the process alive.
    private async IAsyncEnumerable<CanFrame> ListenAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        var frames = Channel.CreateBounded<CanFrame>(
            new BoundedChannelOptions(MostQueued) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        new Thread(() => Listen(frames.Writer, cancel)) { IsBackground = true }.Start();
        await foreach (CanFrame frame in frames.Reader.ReadAllAsync(cancel))
        {
            yield return frame;
        }
    }

    private void Listen(ChannelWriter<CanFrame> frames, CancellationToken cancel)
    {
        for (; !cancel.IsCancellationRequested; Thread.Sleep(RetryEvery))
        {
            try
            {
                using ICanBus bus = open!();
                long heard = -1;
                using var asking = new Timer(_ => Ask(bus, ref heard), null, TimeSpan.Zero, AskEvery);
                while (!cancel.IsCancellationRequested)
                {
                    if (bus.Read() is CanFrame frame)
                    {
                        Tally.Change(SourceState.Ok);
                        frames.TryWrite(frame);
                    }
                }
            }
            catch (Exception error)
            {
                // The driver reports a missing interface, and a kernel with no CAN, in several forms.
                Tally.Change(SourceState.Down, error.GetBaseException().Message);
            }
        }
    }

    private void Ask(ICanBus bus, ref long heard)
    {
        try
        {
            if (heard == Tally.Read)
            {
                Tally.Change(SourceState.Silent);
            }

            heard = Tally.Read;
            bus.Write(CanFrame.Request(AxleScale.AxlePgn, address));
            bus.Write(CanFrame.Request(AxleScale.GrossPgn, address));
        }
        catch (Exception error)
        {
            Tally.Change(SourceState.Down, $"cannot ask for weights: {error.GetBaseException().Message}");
        }
    }
}
