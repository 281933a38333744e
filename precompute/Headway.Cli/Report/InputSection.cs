using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Workings;
using Headway.Cli.Pages;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Cli.Report;

/// <summary>The bridge and the platoon as the engine took them, defaults included.</summary>
internal sealed class InputSection
{
    private readonly Study study;
    private readonly Calculations sheets;

    public InputSection(Study study, Calculations sheets)
    {
        (this.study, this.sheets) = (study, sheets);
        var book = new Workbook();
        study.Bridge.Girder.Show(book);
        sheets.Add(book);
    }

    private bool IsScreened => !study.Bridge.Girder.HasCapacities;

    public void Write(Page page)
    {
        page.Section("Inputs")
            .Paragraph(
                "These are the values in use, defaults included; the files are listed at the end. Each boxed label names a sheet of the calculation. "
                    + "Numbers print to five digits and are carried in full, so the last digit of a hand check may differ. Distances run from the centre of the left bearing."
            );
        page.Facts(Facts(study.Bridge));
        sheets.Write(page, Topic.Input);
        if (!IsScreened && study.Bridge.Girder.Beam.SpansFt.Count > 1)
        {
            page.Add(Stiffness(study.Bridge.Girder.Beam));
        }

        page.Add(Trucks());
    }

    private static string List(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => $"{value:0.###}"));

    private static Table Stiffness(Beam beam)
    {
        var table = new Table("Span", "From (ft)", "To (ft)", "Relative stiffness")
        {
            Caption = "The continuous beam that carries live load",
        };
        double fromFt = 0;
        for (int span = 0; span < beam.Segments.Count; span++)
        {
            IReadOnlyList<Segment> segments = beam.Segments[span];
            double lengthFt = 0;
            for (int i = 0; i < segments.Count; i++)
            {
                lengthFt += segments[i].LengthFt;
                if (i == segments.Count - 1 || segments[i + 1].Stiffness != segments[i].Stiffness)
                {
                    table.Add(
                        span + 1,
                        Math.Round(fromFt, 2),
                        Math.Round(fromFt + lengthFt, 2),
                        Printed.Number(segments[i].Stiffness)
                    );
                    (fromFt, lengthFt) = (fromFt + lengthFt, 0);
                }
            }
        }

        return table;
    }

    private IEnumerable<(string, Html)> Facts(Bridge bridge)
    {
        IReadOnlyList<double> spansFt = bridge.Girder.Beam.SpansFt;
        string material = bridge.Girder.Material switch
        {
            Material.Steel => "Steel",
            Material.Prestressed => "Prestressed concrete",
            _ => "Reinforced concrete",
        };
        string known = bridge.Girder.Basis switch
        {
            Basis.Girder => "its sections",
            Basis.Rated => "its rating factors",
            _ => "its row in an inventory",
        };
        yield return bridge.Girder is RecordGirder
            ? ("Structure", $"Known by {known}")
            : ("Girder", $"{material}, known by {known}");
        if (bridge.Girder is RecordGirder { Record: var record })
        {
            yield return ("Level credited", record.Level == RatingLevel.Operating ? "Operating" : "Inventory");
            yield return ("Open to legal loads", record.IsOpen ? "Yes, with no posting" : "Not known");
            if (record.Spans != null)
            {
                yield return ("Spans", $"{List(spansFt)} ft");
            }
        }

        if (!IsScreened)
        {
            Criteria criteria = bridge.Criteria;
            yield return (spansFt.Count == 1 ? "Simple span" : "Continuous spans", $"{List(spansFt)} ft");
            yield return (
                "Headways go by",
                criteria.ByLoadFactors
                    ? "The published platoon load factors"
                    : $"Target reliability: β is {criteria.BetaStrengthI} for strength-i, {criteria.BetaServiceII} for service-ii and {criteria.BetaServiceIII} for service-iii. "
                        + "Service-i, a fatigue budget and a rated girder's service limit have no β, and go by load factors"
            );
            yield return (
                "Traffic",
                $"{criteria.Adtt} trucks a day in one direction, and {criteria.CrossingsPerDay} platoon crossings a day"
            );
        }

        if (bridge.Location is Location at)
        {
            yield return ("Location", $"{at.LatE7 / 1e7}, {at.LonE7 / 1e7}");
        }
    }

    private Table Trucks()
    {
        var table = new Table("Truck", "Gross (kip)", "Axles from the front (kip)", "Spacings (ft)")
        {
            Caption =
                $"Platoon {study.Platoon.Id}: its weights are {WeightSources.Names[(int)study.Platoon.WeightSource]}, with a coefficient of variation (CoV) of {study.Cov}",
        };
        foreach (
            var alike in study
                .Trucks.Index()
                .GroupBy(each => (Axles: List(each.Item.AxleKip), Spacings: List(each.Item.SpacingFt)))
        )
        {
            table.Add(
                string.Join(", ", alike.Select(each => each.Index + 1)),
                Math.Round(alike.First().Item.GrossKip, 2),
                alike.Key.Axles,
                alike.Key.Spacings
            );
        }

        return table;
    }
}
