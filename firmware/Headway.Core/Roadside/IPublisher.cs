namespace Headway.Core.Roadside;

/// <summary>Takes advisories for delivery. The host supplies it.</summary>
public interface IPublisher
{
    void Publish(Advisory advisory);
}
