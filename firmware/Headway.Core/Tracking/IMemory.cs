namespace Headway.Core.Tracking;

/// <summary>One file that outlives a restart. A power cut leaves it as it was, or as it was to be.</summary>
public interface IMemory
{
    /// <summary>The most that the file may hold. What matters least is left out to fit.</summary>
    int MostBytes { get; }

    /// <summary>Whether it is flash, which is not written for a legal truck that is in no platoon.</summary>
    bool WearsOut { get; }

    /// <summary>Null if nothing was stored.</summary>
    byte[]? Read();

    /// <summary>It does not throw: the host reports a disk that refuses.</summary>
    void Write(byte[] content);
}
