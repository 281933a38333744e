using System.Text.Json.Nodes;
using Headway.Precompute.Inventories;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>A made-up bridge in the shape of FHWA's SNBI schema: one open steel span of 100 ft, rated for HL-93.</summary>
internal static class SnbiBridge
{
    private const string Json = """
        {"BL01":31,"BID01":"T0001","BL02":19,"BL05":41.25,"BL06":-99.5,"BW01":2012,
         "BG02":103.0,"BG03":100.0,"BG04":100.0,"BG12":"N","BC01":"7","BC02":"6","BC03":"8","BC04":"N",
         "BLR01":"HL93","BLR02":"LRFD","BLR03":"20240514","BLR04":"LRFR","BLR05":1.25,"BLR06":1.75,"BLR07":1.5,
         "Features":[
          {"BF01":"H01","BF02":"C","BF03":"Main Street","BH01":"1","BH03":"Y","BH09":20000,"BH10":5000,
           "Routes":[{"BRT01":"R01","BRT02":"900","BRT04":"1"}]},
          {"BF01":"H02","BF02":"B","BF03":"Low Road","BH01":"3","BH03":"N","BH09":90000,
           "Routes":[{"BRT01":"R01","BRT02":"77","BRT04":"2"}]}],
         "SpanSets":[{"BSP01":"M01","BSP02":1,"BSP03":5,"BSP04":"S02","BSP05":"1","BSP06":"G02"}],
         "PostingStatuses":[{"BPS01":"PP","BPS02":"20120901"},{"BPS01":"PO","BPS02":"20150301"}],
         "PostingEvaluations":[{"BEP01":"3S2","BEP02":1.5}],
         "Elements":[{"BE01":"107","BE02":"0","BE03":500}]}
        """;

    /// <param name="changes">Fields that replace its own, with single quotes for double: <c>'BLR04':'LFR'</c>.</param>
    public static JsonObject With(string changes = "")
    {
        JsonObject bridge = JsonNode.Parse(Json).AsObject();
        foreach ((string name, JsonNode value) in JsonNode.Parse($"{{{changes.Replace('\'', '"')}}}").AsObject())
        {
            bridge[name] = value?.DeepClone();
        }

        return bridge;
    }

    public static string Text(params string[] changes) => new JsonArray([.. changes.Select(With)]).ToJsonString();

    /// <summary>Its span sets, from lines such as "M01 3 S02 2 G02": name, spans, material, continuity, type and beam lines.</summary>
    public static string Sets(string sets) =>
        List("SpanSets", sets, "BSP01", "BSP02", "BSP04", "BSP05", "BSP06", "BSP03");

    /// <summary>One of its arrays. Semicolons part the members and blanks their items, and _ is an item left out.</summary>
    public static string List(string name, string members, params string[] keys)
    {
        IEnumerable<string> objects =
            from member in members.Split(';', StringSplitOptions.TrimEntries)
            let items = keys.Zip(member.Split(' ')).Where(item => item.Second != "_")
            select $"{{{string.Join(',', items.Select(item => $"'{item.First}':'{item.Second}'"))}}}";
        return $"'{name}':[{string.Join(',', objects)}]";
    }

    public static InventoryEntry ReadSnbi(this Scratch scratch, string changes) =>
        Assert.Single(NbiFile.Read(scratch.Write("snbi.json", Text(changes)), null).Entries);
}
