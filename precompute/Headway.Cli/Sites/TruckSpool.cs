using System.Runtime.InteropServices;
using Headway.Calibration.Sites.Records;
using Headway.Core.Vehicles;

namespace Headway.Cli.Sites;

/// <summary>Keeps the scrubbed trucks on disk between the two passes, at about 50 bytes each, so that the input is read once and may be a pipe.</summary>
internal sealed class TruckSpool : IDisposable
{
    private readonly FileStream file;

    // A truck's speed, weights and spacings.
    private readonly float[] figures = new float[2 * Truck.MostAxles];

    public TruckSpool()
    {
        // It loses its name at once, so nothing is left however the program ends.
        string path = Path.GetTempFileName();
        file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        File.Delete(path);
    }

    public long Count { get; private set; }

    public void Add(SiteTruck truck)
    {
        Count++;
        figures[0] = (float)truck.SpeedFps;
        for (int i = 1; i < 2 * truck.Axles; i++)
        {
            figures[i] = (float)(i <= truck.Axles ? truck.AxleKip[i - 1] : truck.SpacingFt[i - 1 - truck.Axles]);
        }

        file.Write(
            MemoryMarshal.AsBytes([
                new Head(
                    truck.TimeMs,
                    (byte)truck.Direction,
                    (byte)truck.Lane,
                    (byte)truck.Axles,
                    truck.IsHourOnly,
                    truck.IsSetAside
                ),
            ])
        );
        file.Write(FiguresOf(truck.Axles));
    }

    public IEnumerable<SiteTruck> Read()
    {
        file.Position = 0;
        for (long i = 0; i < Count; i++)
        {
            yield return Next();
        }
    }

    public void Dispose() => file.Dispose();

    private SiteTruck Next()
    {
        Head head = default;
        file.ReadExactly(MemoryMarshal.AsBytes(new Span<Head>(ref head)));
        file.ReadExactly(FiguresOf(head.Axles));
        return new(
            head.TimeMs,
            head.Direction,
            head.Lane,
            figures[0],
            Widened(1, head.Axles),
            Widened(1 + head.Axles, head.Axles - 1)
        )
        {
            IsHourOnly = head.IsHourOnly,
            IsSetAside = head.IsSetAside,
        };
    }

    private Span<byte> FiguresOf(int axles) => MemoryMarshal.AsBytes(figures.AsSpan(0, 2 * axles));

    private double[] Widened(int first, int count)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = figures[first + i];
        }

        return values;
    }

    private readonly record struct Head(
        long TimeMs,
        byte Direction,
        byte Lane,
        byte Axles,
        bool IsHourOnly,
        bool IsSetAside
    );
}
