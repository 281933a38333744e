using Headway.Calibration.Screening;
using Headway.Calibration.Workings;

namespace Headway.Calibration.OwnerRecords;

/// <summary>What a result says about the record that it rests on.</summary>
internal static class RecordCaveats
{
    private const string ServiceLimits = "service limits and fatigue, which a rating and the legal loads may leave out";

    private const string Substructure = "deck, bearings and the capacity of the substructure";

    public static IEnumerable<string> Unchecked(RecordGirder girder)
    {
        if (girder.Credit == null)
        {
            return ["load effects, where the record gives no allowance"];
        }

        IEnumerable<string> ofRecord = girder.Record.IsFromSheet
            ? ["any member or limit state that the owner's rating left out", "skew"]
            : ScreeningGirder.NotCovered;
        string[] ofContinuity = girder.MayBeContinuous ? [RatedEffects.LeftOut] : [];
        return [.. ofRecord, .. ofContinuity, ServiceLimits, Substructure];
    }

    public static IEnumerable<string> Warnings(OwnerRecord record)
    {
        if (record.Refusal != null)
        {
            yield break;
        }

        if (!record.IsFromSheet)
        {
            yield return "it is known only by its inventory row; its spans, or a full analysis, usually allow more";
        }

        if (!record.IsOpen)
        {
            yield return "its record does not show that it is open to legal loads, so only its rating is credited";
        }
    }

    public static void ShowInputs(RecordGirder girder, Workbook book)
    {
        OwnerRecord record = girder.Record;
        Worksheet sheet = book.Open(Topic.Input, "From the owner's record");
        string load = record.Rating?.Load == RatingLoad.Hl93 ? "HL-93" : "HS20";
        (string Meaning, string Symbol, double? Value, string Unit)[] inputs =
        [
            ($"Inventory rating factor, for {load}", "RF_inv", record.Rating?.Inventory, ""),
            ($"Operating rating factor, for {load}", "RF_opr", record.Rating?.Operating, ""),
            ("Length of the structure", "L_all", record.LengthFt, "ft"),
            ("Shortest that a span may be", "L_min", record.Bounds?.ShortestFt, "ft"),
            ("Longest that a span may be", "L_max", record.Bounds?.LongestFt, "ft"),
            ("Most spans that may be continuous", "n_cont", record.Bounds?.ContinuousSpans, ""),
            ("The ordinary gap of legal trucks", "h_ord", girder.OrdinaryGapFt, "ft"),
        ];
        foreach ((string meaning, string symbol, double? value, string unit) in inputs)
        {
            if (value is double known)
            {
                sheet.Given(meaning, symbol, known, unit);
            }
        }
    }
}
