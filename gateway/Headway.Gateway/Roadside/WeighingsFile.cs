using Headway.Core.Tracking;
using Headway.Gateway.Units;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Roadside;

/// <summary>The tracker's memory, as a file in the state folder.</summary>
internal sealed class WeighingsFile(StateFolder state, Terminal terminal) : IMemory
{
    public const string Name = "weighings.jsonl";

    public int MostBytes => 16 << 20;

    public bool WearsOut => false;

    public byte[]? Read()
    {
        var file = new FileInfo(state.PathOf(Name)!);
        try
        {
            if (!file.Exists)
            {
                return null;
            }

            return file.Length <= MostBytes
                ? File.ReadAllBytes(file.FullName)
                : throw new IOException("it is over 16 MB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"the weighings from before the restart cannot be read ({file.FullName}: {error.Message})");
            return null;
        }
    }

    public void Write(byte[] content) => state.Write(Name, content);
}
