namespace Headway.Gateway.Mqtt;

/// <summary>A token bucket on a clock that the caller reads. It serves one thread.</summary>
internal sealed class RateLimit(double perSecond, double burst)
{
    private double used;
    private long lastMs;

    public bool IsFull(long nowMs) => Refill(nowMs) == 0;

    public bool TryTake(long nowMs)
    {
        bool room = Refill(nowMs) + 1 <= burst;
        used += room ? 1 : 0;
        return room;
    }

    /// <summary>Takes tokens that have been spent already, whether or not there were so many.</summary>
    public void Charge(double tokens) => used += tokens;

    private double Refill(long nowMs)
    {
        (used, lastMs) = (Math.Max(0, used - (Math.Max(0, nowMs - lastMs) * perSecond / 1000)), nowMs);
        return used;
    }
}
