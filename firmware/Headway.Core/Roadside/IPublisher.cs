namespace Headway.Core.Roadside;

/// <summary>Takes what a unit has to say. The host supplies it, and must not block.</summary>
public interface IPublisher
{
    void Publish(Advisory advisory);

    /// <summary>Sends an unanswered advisory again, if it can go at once.</summary>
    void Repeat(Advisory advisory);

    void Raise(Alarm alarm);

    void Record(Crossing crossing);
}
