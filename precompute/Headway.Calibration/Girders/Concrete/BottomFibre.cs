using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Service III: tension at the bottom of a pretensioned girder (LRFD 5.9.2.3.2b).</summary>
internal static class BottomFibre
{
    /// <param name="moment">The check in terms of moment.</param>
    /// <param name="whole">The composite section.</param>
    public static Check Check(
        Check moment,
        Precast precast,
        SectionProperties whole,
        LossModel model,
        (double AreaIn2, double CentroidIn, double FpiKsi) strands,
        Losses losses,
        Workbook? book
    )
    {
        SectionProperties bare = precast.Shape.Properties;
        var rated = new Prestress(
            strands.AreaIn2,
            strands.FpiKsi,
            losses.Net,
            1 / bare.AreaIn2,
            (bare.CentroidIn - strands.CentroidIn) * bare.CentroidIn / bare.InertiaIn4,
            model.ElasticGains ? losses.LiveGainPerKipFt : 0,
            precast.TensionLimitKsi,
            precast.FcKsi
        )
        {
            DeadGainKsi = model.ElasticGains ? losses.DeadGain : 0,
            BestEstimate = (losses.BestEstimate, losses.LiveGainPerKipFt),
        };
        (double onBare, double onWhole) = (bare.TensionPerKipFt(0), whole.TensionPerKipFt(0));
        var check = new Check(
            LimitState.ServiceIII,
            moment.Effect,
            rated.NominalKsi(moment.DesignEffect()),
            null,
            moment.Dead.Times(onBare, onWhole),
            moment.Distribution,
            onWhole
        )
        {
            Position = moment.Position,
            Part = "bottom fibre",
            Factors = LoadFactors.ServiceIII(model.DesignFactor, model.Refined, model.ElasticGains),

            // The target beta belongs to the refined losses, so a kinder estimate earns nothing in the margin.
            Prestress = rated with
            {
                LossKsi = Math.Max(losses.Net, losses.BestEstimate),
            },
        };
        if (book != null)
        {
            const string Clause = "5.9.2.3.2b";
            book.Open(Topic.Loads, moment.Position, $"stress in the bottom fibre under {Workbook.Name(moment.Effect)}")
                .Add(
                    "",
                    "Stress per kip-ft on the girder alone",
                    "s_1",
                    $"12 × {bare.CentroidIn:y_g}/{bare.InertiaIn4:I_g}",
                    onBare,
                    "ksi/kip-ft"
                )
                .Add(
                    "",
                    "Stress per kip-ft on the composite section",
                    "s_L",
                    $"12 × {whole.CentroidIn:y_c}/{whole.InertiaIn4:I_c}",
                    onWhole,
                    "ksi/kip-ft"
                )
                .Stresses(check, moment.Dead, $"{onBare:s_1}", $"{onWhole:s_L}");
            Formula prestress = $"{rated.FpiKsi:f_pi} − {rated.LossKsi:Δf_pT}";
            prestress = model.ElasticGains
                ? $"{prestress} + {rated.GainPerKipFt:k_GL} × {moment.DesignFormula()}"
                : prestress;
            book.Capacity.Add(
                    $"Table {Clause}-1",
                    "Tension limit",
                    "f_t",
                    $"{precast.TensionKappa} × min(√({precast.FcKsi:f'_c}), 0.6/0.19)",
                    rated.TensionLimitKsi,
                    "ksi"
                )
                .Add(
                    "",
                    "Compression at the bottom per ksi in the strands",
                    "q_b",
                    $"{rated.AreaIn2:A_ps} × (1/{bare.AreaIn2:A_g} + {bare.CentroidIn - strands.CentroidIn:e} × {bare.CentroidIn:y_g}/{bare.InertiaIn4:I_g})",
                    rated.PerStrandKsi
                )
                .Add(
                    Clause,
                    model.ElasticGains ? "Resistance, with the gain from HL-93" : "Resistance",
                    "R_n",
                    $"{rated.TensionLimitKsi:f_t} + {rated.PerStrandKsi:q_b} × ({prestress})",
                    check.Capacity,
                    "ksi"
                );
        }

        return check;
    }
}
