using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.SelfTest;

/// <summary>Turns each output of Core into one line: a label, and the bytes.</summary>
/// <param name="output">Null to drop them, so that a timing counts only Core.</param>
public sealed class Transcript(LineWriter? output) : IPublisher
{
    /// <summary>
    /// Whether the length and the CRC-32 stand for the bytes. All the text of a device's assembly must fit in 64 KB,
    /// so a recording holds each kind of message whole, and long runs in brief.
    /// </summary>
    public bool IsBrief { get; set; }

    public void Add(string label, byte[] bytes) =>
        output?.Invoke(
            label
                + " "
                + (
                    IsBrief
                        ? bytes.Length.ToString() + " bytes, CRC " + Crc32.Of(bytes, bytes.Length).ToString()
                        : Escaped.From(bytes)
                )
        );

    public void Add(string label, JsonWriter json) => Add(label, json.ToBytes());

    public void Add(InputException error) =>
        Add("refused", new JsonWriter().Number(error.Offset).Text(error.Key).Text(error.Message));

    public void Note(string line) => Add("note", new JsonWriter().Text(line));

    public void Publish(Advisory advisory) => Add("advisory", advisory.Payload);

    public void Repeat(Advisory advisory) => Add("repeat", new JsonWriter().Text(advisory.Topic).Number(advisory.Seq));

    public void Raise(Alarm alarm) => Add("alarm", alarm.ToJson("u", 0));

    public void Record(Crossing crossing) => Add("crossing", crossing.Payload);
}
