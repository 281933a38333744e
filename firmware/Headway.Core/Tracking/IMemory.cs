namespace Headway.Core.Tracking;

/// <summary>One file that outlives a restart. A power cut leaves it as it was, or as it was to be.</summary>
public interface IMemory
{
    /// <summary>Null if nothing was stored.</summary>
    byte[]? Read();

    /// <summary>It does not throw: the host reports a disk that refuses.</summary>
    void Write(byte[] content);
}
