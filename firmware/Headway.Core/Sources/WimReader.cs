using Headway.Core.Wim;

namespace Headway.Core.Sources;

/// <summary>Turns a source's lines into screened records. Faulty ones are counted, named and passed on with their flag.</summary>
public sealed class WimReader(WimDetector format, SourceTally tally)
{
    private readonly WimScreen screen = new();
    private bool noticed,
        outage;

    /// <summary>Marks the next record as following a time in which some may have been missed.</summary>
    public void Interrupt() => outage = true;

    /// <summary>Null for a line that stands for no vehicle.</summary>
    /// <param name="mayBeTorn">Whether the source was lost before the line's end came.</param>
    public WimRecord? Read(byte[] line, long number, bool mayBeTorn)
    {
        WimRecord? record = format.Read(line);
        if (record == null || record.Flag == WimRecord.HourMarker)
        {
            return null;
        }

        if (mayBeTorn && format.IsDelimited && record.Flag != WimRecord.NotARecord)
        {
            record.Flag = "cut-short";
            record.Vehicle = null;
            record.MayBeTruck = true;
        }

        screen.Check(record);
        foreach (string doubt in record.Doubts)
        {
            tally.Flag(doubt);
        }

        if (record.Flag == null)
        {
            tally.Accept();
        }
        else
        {
            tally.Reject(record.Flag, tally.Name + ":" + number.ToString() + ": " + Explain(record.Flag));
        }

        if (record.IsHourOnly && record.Flag == null && !noticed)
        {
            noticed = true;
            tally.Notice(
                "these times stop at the hour, so they cannot show which trucks ran together. Each truck is judged alone, one by one"
            );
        }

        record.FollowsOutage = outage;
        outage = false;
        return record;
    }

    private static string Explain(string flag) =>
        flag == "no-header" ? "expected a CSV header first"
        : flag == "not-json" ? "not valid JSON"
        : flag == "cut-short" ? "the line is cut short"
        : flag == "bad-time" ? "expected a valid date and time; as text, 2026-01-31T08:00:00.25Z"
        : flag == "bad-speed" ? "expected a speed of up to 250 km/h, and over 0"
        : flag == "bad-lane" ? "the lane or the direction is not one that the format allows"
        : flag == "bad-axle-count" ? "expected 1 to 20 axles"
        : flag == "bad-axles" ? "expected axle_kg and spacing_m, or axle_kip and spacing_ft, as in a platoon file"
        : flag == "bad-weight" ? "expected weights of 0 to 100000 kg, with no thousands marks"
        : flag == "bad-spacing" ? "expected axle spacings of 0.1 to 40 m"
        : flag == "extra-axles" ? "there is more on the line than its axle count allows"
        : flag == "gross-mismatch" ? "the axles do not add up to the gross weight within 2%"
        : flag == "light-axle" ? "an axle is under 100 kg"
        : "not a WIM record";
}
