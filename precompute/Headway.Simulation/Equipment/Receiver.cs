using Headway.Simulation.Messages;

namespace Headway.Simulation.Equipment;

/// <summary>Holds a platoon's advice for one bridge by the three rules of docs/messages.md, and remembers each change.</summary>
internal sealed class Receiver
{
    /// <summary>The number of the platoon's own unit. The roadside units have those below it.</summary>
    public const int Onboard = 2;

    private static readonly Stance Unadvised = new(double.NegativeInfinity, new Advice?[Onboard + 1]);

    private readonly Advice?[] latest = new Advice?[Onboard + 1];

    /// <summary>In order of time.</summary>
    public List<Stance> History { get; } = [Unadvised];

    public Stance Now { get; private set; } = Unadvised;

    public Stance At(double timeS) => History.FindLast(stance => stance.FromS <= timeS)!;

    /// <summary>From one unit, a higher seq replaces a lower.</summary>
    public void Take(int unit, Advice advice)
    {
        if (latest[unit] is not Advice held || advice.Seq > held.Seq)
        {
            latest[unit] = advice;
        }
    }

    /// <summary>Drops what has expired by the platoon's own clock. True if its advice has changed.</summary>
    public bool Review(double nowS, long clockMs)
    {
        bool isSame = true;
        for (int unit = 0; unit < latest.Length; unit++)
        {
            isSame &= LiveFrom(unit, clockMs)?.SaysTheSameAs(Now.Live[unit]) ?? Now.Live[unit] == null;
        }

        if (!isSame)
        {
            Now = new Stance(nowS, [LiveFrom(0, clockMs), LiveFrom(1, clockMs), LiveFrom(Onboard, clockMs)]);
            History.Add(Now);
        }

        return !isSame;
    }

    private Advice? LiveFrom(int unit, long clockMs) => latest[unit]?.ExpiresMs > clockMs ? latest[unit] : null;
}
