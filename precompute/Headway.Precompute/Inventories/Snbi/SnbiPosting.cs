using Headway.Calibration.Screening;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Turns a bridge's posting history and legal-load factors into items 41, 70 and 103.</summary>
internal static class SnbiPosting
{
    private const char Open = 'A';
    private const char NoStatus = '?';

    // Item 41's codes, from the most restricted to the least.
    private const string WorstFirst = "KG?PRBDEA";

    // Item 70.
    private const int CarriesLegalLoads = 5;
    private const int ShortOfLegalLoads = 4;

    public static InventoryRow Fill(InventoryRow row, SnbiRecord record, SnbiNumbers numbers, SnbiQuotes quotes)
    {
        SnbiValues inForce = InForce(record.Parts(SnbiPart.PostingStatus));
        string? code = inForce.Code(SnbiItem.Status);
        char? status = inForce.IsEmpty ? null : StatusOf(code);
        if (status == NoStatus)
        {
            numbers.Spoil(SnbiItem.Status, $"expected a posting status, found '{inForce[SnbiItem.Status]}'");
        }

        SnbiValues[] evaluations = record.Parts(SnbiPart.PostingEvaluation);
        string? shortfall = Shortfall(record.Bridge, evaluations, numbers);
        quotes.Add(inForce.Says(SnbiItem.Status), NbiItem.Status, NbiItem.Temporary);
        quotes.Add(shortfall ?? inForce.Says(SnbiItem.Status), NbiItem.Posting);
        int? unposted = status == Open ? CarriesLegalLoads : null;
        return row with
        {
            Status = status,
            Posting = shortfall == null ? unposted : ShortOfLegalLoads,
            IsTemporary = status != NoStatus && code is ['T' or 'S', _],
            LegalFactors = FactorsOf(evaluations, numbers),
        };
    }

    // The latest holds. Where the dates do not show which that is, the worst that it may be holds.
    private static SnbiValues InForce(SnbiValues[] history)
    {
        SnbiDate?[] dates = [.. history.Select(status => SnbiDate.Read(status.Code(SnbiItem.StatusDate)))];
        DateOnly? newest = dates.Contains(null) ? null : dates.Max(date => date?.Earliest);
        return history
            .Where((_, i) => newest == null || dates[i]?.Latest >= newest)
            .MinBy(status => WorstFirst.IndexOf(StatusOf(status.Code(SnbiItem.Status))))
            ?? new();
    }

    // The first letter is P for a permanent structure, T for a temporary one and S for a shored one.
    private static char StatusOf(string? code) =>
        code switch
        {
            "PO" => Open,
            "TO" => 'E',
            "SO" => 'D',
            "N" => 'G',
            "C" => 'K',
            "PP-T" or ['P' or 'T' or 'S', 'P' or 'D'] => 'P',
            "PR-T" or ['P' or 'T' or 'S', 'R'] => 'R',
            "PA-T" or ['P' or 'T' or 'S', 'A' or 'M'] => 'B',
            _ => NoStatus,
        };

    // The item that shows a legal load to be restricted, whatever the status says; null if there is none.
    private static string? Shortfall(SnbiValues bridge, SnbiValues[] evaluations, SnbiNumbers numbers)
    {
        if (numbers.Number(bridge, SnbiItem.LeastLegalFactor, SnbiNumbers.Factor) < 1)
        {
            return bridge.Says(SnbiItem.LeastLegalFactor);
        }

        return (
            from evaluation in evaluations
            let item = Restriction(evaluation, numbers)
            where item != null
            select $"{evaluation.Says(item)} for {evaluation[SnbiItem.Vehicle] ?? "a legal vehicle"}"
        ).FirstOrDefault();
    }

    private static SnbiItem? Restriction(SnbiValues evaluation, SnbiNumbers numbers) =>
        evaluation switch
        {
            _ when numbers.Number(evaluation, SnbiItem.LegalFactor, SnbiNumbers.Factor) < 1 => SnbiItem.LegalFactor,
            _ when evaluation[SnbiItem.PostingType] != null => SnbiItem.PostingType,
            _ when evaluation.Code(SnbiItem.PostingValue) is not (null or "0") => SnbiItem.PostingValue,
            _ => null,
        };

    // A vehicle that is listed twice gets its lower factor.
    private static Dictionary<string, double>? FactorsOf(SnbiValues[] evaluations, SnbiNumbers numbers)
    {
        var factors = (
            from evaluation in evaluations
            let vehicle = evaluation[SnbiItem.Vehicle]
            let factor = numbers.Optional(evaluation, SnbiItem.LegalFactor, SnbiNumbers.Factor)
            where vehicle != null && factor < SnbiRating.LeastDoubtfulFactor
            orderby factor
            select (Vehicle: vehicle, Factor: factor.GetValueOrDefault())
        )
            .DistinctBy(each => each.Vehicle, StringComparer.OrdinalIgnoreCase)
            .ToDictionary();
        return factors.Count == 0 ? null : factors;
    }
}
