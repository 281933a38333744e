using System.Collections;
using Headway.Core.Roadside;
using Headway.Core.Text;

namespace Headway.Core.Tracking;

/// <summary>The platoons that a unit follows, by id, in bounded memory.</summary>
internal sealed class Tracks
{
    /// <summary>After this a truck may have been unloaded, and its weighing is forgotten.</summary>
    public const int WeighingLifeMs = 4 * 3_600_000;

    // A weighing outlasts a silence this long, so that falling silent does not shed it.
    private const int WeighedLifeMs = Adviser.MostLifeMs;

    // Any other platoon that no bridge holds is kept only to know its speed, and when it passed the scale.
    private const int IdleLifeMs = 120_000;
    private const int MostIdle = 4096;
    private const int SweepEveryMs = 1000;

    private readonly TextMap byId = new();
    private long sweptMs;

    /// <summary>Each <see cref="Track"/>, in the order in which they were first heard.</summary>
    public ArrayList All { get; private set; } = new();

    public Track? Find(string id) => (Track?)byId[id];

    public void Add(Track track)
    {
        byId[track.Id] = track;
        All.Add(track);
    }

    /// <summary>Whether there is room for one that no bridge holds yet.</summary>
    public bool HasRoom => All.Count < MostIdle;

    /// <summary>Whether a lead that is still heard counts this member's trucks among its own.</summary>
    public bool IsCarried(Track member, long nowMs) =>
        member.Status?.MemberOf is string id
        && Find(id) is Track lead
        && lead.Status?.Platoon != null
        && lead.Status.MemberOf == null
        && nowMs - lead.HeardMs <= PlatoonStatus.StaleMs
        && lead.Status.Lists(member.Id);

    public void Sweep(long nowMs)
    {
        if (nowMs - sweptMs < SweepEveryMs)
        {
            return;
        }

        sweptMs = nowMs;
        var kept = new ArrayList();
        foreach (Track track in All)
        {
            bool isWeighed = track.Match != null && track.Match.Kept.Count > 0;
            if (isWeighed && track.Passages.Count == 0 && track.Match!.IsOlderThan(nowMs - WeighingLifeMs))
            {
                track.BeginTrip();
            }

            if (track.Passages.Count > 0 || nowMs - track.HeardMs <= (isWeighed ? WeighedLifeMs : IdleLifeMs))
            {
                kept.Add(track);
            }
            else
            {
                track.BeginTrip();
                byId[track.Id] = null;
            }
        }

        All = kept;
    }
}
