using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The losses and elastic gains of strand stress at one section, in ksi, on gross sections (LRFD 5.9.3).</summary>
public sealed class Losses
{
    private const double RelaxationKsi = 1.2;
    private const double Ep = Strands.ModulusKsi;

    private readonly LossModel model;

    // The strands' modular ratios, the concrete's compression at the strands per ksi of strand stress, and its tension there from later dead load.
    private readonly double atTransfer;
    private readonly double atService;
    private readonly double bareSqueeze;
    private readonly double wholeSqueeze;
    private readonly double laterDeadKsi;

    /// <param name="deadKipFt">The dead-load moments at the section.</param>
    public Losses(
        Precast girder,
        Deck deck,
        Position position,
        LossModel model,
        double areaIn2,
        double centroidIn,
        double fpiKsi,
        DeadLoad deadKipFt
    )
        : this(girder, deck, position, model, areaIn2, centroidIn, fpiKsi, deadKipFt, null) { }

    internal Losses(
        Precast girder,
        Deck deck,
        Position position,
        LossModel model,
        double areaIn2,
        double centroidIn,
        double fpiKsi,
        DeadLoad deadKipFt,
        Worksheet? sheet
    )
    {
        this.model = model;
        (SectionProperties bare, SectionProperties whole) = (girder.Shape.Properties, girder.Composite(deck, position));
        (double e, double ec) = (bare.CentroidIn - centroidIn, whole.CentroidIn - centroidIn);
        (atTransfer, atService) = (Ep / girder.TransferModulusKsi, Ep / girder.ModulusKsi);
        bareSqueeze = areaIn2 * ((1 / bare.AreaIn2) + (Math.Pow(e, 2) / bare.InertiaIn4));
        wholeSqueeze = areaIn2 * ((1 / whole.AreaIn2) + (Math.Pow(ec, 2) / whole.InertiaIn4));
        sheet
            ?.Add("", "Eccentricity on the girder", "e", $"{bare.CentroidIn:y_g} − {centroidIn:y_ps}", e, "in")
            .Add(
                "",
                "Eccentricity on the composite section",
                "e_c",
                $"{whole.CentroidIn:y_c} − {centroidIn:y_ps}",
                ec,
                "in"
            )
            .Add("", "Modular ratio at transfer", "n_i", $"{Ep:E_p}/{girder.TransferModulusKsi:E_ci}", atTransfer)
            .Add("", "Modular ratio in service", "n_p", $"{Ep:E_p}/{girder.ModulusKsi:E_c}", atService)
            .Add(
                "",
                "Concrete stress at the strands per ksi in them",
                "q",
                $"{areaIn2:A_ps} × (1/{bare.AreaIn2:A_g} + {e:e}^2/{bare.InertiaIn4:I_g})",
                bareSqueeze
            )
            .Add(
                "",
                "The same on the composite section",
                "q_c",
                $"{areaIn2:A_ps} × (1/{whole.AreaIn2:A_c} + {ec:e_c}^2/{whole.InertiaIn4:I_c})",
                wholeSqueeze
            );

        ElasticShortening =
            atTransfer
            * ((bareSqueeze * fpiKsi) - (deadKipFt.Girder * bare.TensionPerKipFt(centroidIn)))
            / (1 + (atTransfer * bareSqueeze));
        laterDeadKsi =
            (deadKipFt.Noncomposite * bare.TensionPerKipFt(centroidIn))
            + ((deadKipFt.Composite + deadKipFt.Wearing) * whole.TensionPerKipFt(centroidIn));
        (DeadGain, LiveGainPerKipFt) = (atService * laterDeadKsi, atService * whole.TensionPerKipFt(centroidIn));
        sheet
            ?.Add(
                "C5.9.3.2.3a",
                "Elastic shortening",
                "Δf_ES",
                $"{atTransfer:n_i} × ({bareSqueeze:q} × {fpiKsi:f_pi} − 12 × {deadKipFt.Girder:M_g} × {e:e}/{bare.InertiaIn4:I_g})/(1 + {atTransfer:n_i} × {bareSqueeze:q})",
                ElasticShortening,
                "ksi"
            )
            .Add(
                "",
                "Concrete tension at the strands from later dead load",
                "f_sd",
                $"12 × {deadKipFt.Noncomposite:M_1} × {e:e}/{bare.InertiaIn4:I_g} + 12 × ({deadKipFt.Composite:M_2} + {deadKipFt.Wearing:M_w}) × {ec:e_c}/{whole.InertiaIn4:I_c}",
                laterDeadKsi,
                "ksi"
            )
            .Add(
                "C5.9.3.2.3a",
                "Elastic gain from that load",
                "Δf_GD",
                $"{atService:n_p} × {laterDeadKsi:f_sd}",
                DeadGain,
                "ksi"
            )
            .Add(
                "C5.9.3.2.3a",
                "Elastic gain per kip-ft of live load",
                "k_GL",
                $"{atService:n_p} × 12 × {ec:e_c}/{whole.InertiaIn4:I_c}",
                LiveGainPerKipFt,
                "ksi/kip-ft"
            );

        (BeforeDeck, AfterDeck) = Refined(girder, DeckShrinkage(girder, deck, position, whole, ec, sheet), sheet);

        double climate = (1.7 - (0.01 * model.HumidityPercent)) * 5 / (1 + girder.FciKsi);
        ApproximateLongTerm = (((10 * fpiKsi * areaIn2 / bare.AreaIn2) + 12) * climate) + (2 * RelaxationKsi);
        (model.Refined ? null : sheet)
            ?.Add(
                "5.9.3.3",
                "Humidity and strength factors",
                "γ_hst",
                $"(1.7 − 0.01 × {model.HumidityPercent:H}) × 5/(1 + {girder.FciKsi:f'_ci})",
                climate
            )
            .Add(
                "5.9.3.3",
                "Long-term loss, approximate",
                "Δf_LT",
                $"(10 × {fpiKsi:f_pi} × {areaIn2:A_ps}/{bare.AreaIn2:A_g} + 12) × {climate:γ_hst} + {2 * RelaxationKsi}",
                ApproximateLongTerm,
                "ksi"
            );
        ShowTotals(sheet);
    }

    public double ElasticShortening { get; }

    /// <summary>The refined estimate from transfer to the casting of the deck.</summary>
    public double BeforeDeck { get; }

    /// <summary>The refined estimate from then on, net of the gain from the deck's shrinkage.</summary>
    public double AfterDeck { get; }

    public double ApproximateLongTerm { get; }

    public double DeadGain { get; }

    public double LiveGainPerKipFt { get; }

    /// <summary>The loss under dead load by the chosen method, net of the gain if gains count.</summary>
    public double Net =>
        ElasticShortening
        + (model.Refined ? BeforeDeck + AfterDeck : ApproximateLongTerm)
        - (model.ElasticGains ? DeadGain : 0);

    /// <summary>The same by the refined method with gains.</summary>
    public double BestEstimate => ElasticShortening + BeforeDeck + AfterDeck - DeadGain;

    // The concrete's compression at the strands from the deck's shrinkage, which is negative where it is a gain.
    private double DeckShrinkage(
        Precast girder,
        Deck deck,
        Position position,
        SectionProperties whole,
        double eccentricityIn,
        Worksheet? sheet
    )
    {
        const string Clause = "5.9.3.4.3d";
        var slab = new Ageing(deck.StructuralIn / 2, deck.FciKsi, model.HumidityPercent);
        slab.Show(sheet, "Deck", "d");
        double shrinkage = slab.Shrinkage(model.FinalDay - model.DeckDay, sheet, "Deck: shrinkage", "ε_ddf");
        double creep = slab.Creep(1 + model.FinalDay - model.DeckDay, 1, sheet, "Deck: creep", "ψ_d");
        double kip = shrinkage * deck.WidthIn(position) * deck.StructuralIn * deck.ModulusKsi / (1 + (0.7 * creep));
        double armIn = girder.Shape.DepthIn + deck.HaunchIn + (deck.StructuralIn / 2) - whole.CentroidIn;
        double ksi = kip * ((1 / whole.AreaIn2) - (eccentricityIn * armIn / whole.InertiaIn4));
        sheet
            ?.Add(
                Clause,
                "Force of the deck's shrinkage",
                "P_d",
                $"{shrinkage:ε_ddf} × {deck.WidthIn(position):b_e} × {deck.StructuralIn:t_s} × {deck.ModulusKsi:E_cd}/(1 + 0.7 × {creep:ψ_d})",
                kip,
                "kip"
            )
            .Add(
                Clause,
                "Its eccentricity",
                "e_d",
                $"{girder.Shape.DepthIn:d} + {deck.HaunchIn:h_h} + {deck.StructuralIn:t_s}/2 − {whole.CentroidIn:y_c}",
                armIn,
                "in"
            )
            .Add(
                Clause,
                "Its compression at the strands",
                "Δf_cdf",
                $"{kip:P_d} × (1/{whole.AreaIn2:A_c} − {eccentricityIn:e_c} × {armIn:e_d}/{whole.InertiaIn4:I_c})",
                ksi,
                "ksi"
            );
        return ksi;
    }

    private (double BeforeDeck, double AfterDeck) Refined(Precast girder, double slabKsi, Worksheet? sheet)
    {
        var concrete = new Ageing(girder.Shape.VolumeToSurfaceIn, girder.FciKsi, model.HumidityPercent);
        (double ti, double td, double tf) = (model.TransferDay, model.DeckDay, model.FinalDay);
        concrete.Show(sheet, "Girder", "");
        double earlyShrinkage = concrete.Shrinkage(td - ti, sheet, "Shrinkage, transfer to deck", "ε_id");
        double allShrinkage = concrete.Shrinkage(tf - ti, sheet, "Shrinkage, transfer to final", "ε_if");
        double earlyCreep = concrete.Creep(td, ti, sheet, "Creep, transfer to deck", "ψ_id");
        double allCreep = concrete.Creep(tf, ti, sheet, "Creep, transfer to final", "ψ_if");
        double lateCreep = concrete.Creep(tf, td, sheet, "Creep, deck to final", "ψ_df");

        double Restraint(double squeeze) => 1 / (1 + (atTransfer * squeeze * (1 + (0.7 * allCreep))));
        (double kid, double kdf) = (Restraint(bareSqueeze), Restraint(wholeSqueeze));
        double before = (((earlyShrinkage * Ep) + (ElasticShortening * earlyCreep)) * kid) + RelaxationKsi;
        sheet
            ?.Add(
                "5.9.3.4.2a",
                "Section coefficient before the deck",
                "K_id",
                $"1/(1 + {atTransfer:n_i} × {bareSqueeze:q} × (1 + 0.7 × {allCreep:ψ_if}))",
                kid
            )
            .Add(
                "5.9.3.4.2",
                "Shrinkage, creep and relaxation before the deck",
                "Δf_id",
                $"({earlyShrinkage:ε_id} × {Ep:E_p} + {ElasticShortening:Δf_ES} × {earlyCreep:ψ_id}) × {kid:K_id} + {RelaxationKsi}",
                before,
                "ksi"
            );

        double shrinkage = (allShrinkage - earlyShrinkage) * Ep * kdf;
        double creep =
            (
                (ElasticShortening * (allCreep - earlyCreep))
                - (atService * ((bareSqueeze * before) + laterDeadKsi) * lateCreep)
            ) * kdf;
        double slabGain = -atService * slabKsi * (1 + (0.7 * lateCreep)) * kdf;
        double after = shrinkage + creep + RelaxationKsi - slabGain;
        sheet
            ?.Add(
                "5.9.3.4.3a",
                "Section coefficient after the deck",
                "K_df",
                $"1/(1 + {atTransfer:n_i} × {wholeSqueeze:q_c} × (1 + 0.7 × {allCreep:ψ_if}))",
                kdf
            )
            .Add(
                "5.9.3.4.3a",
                "Shrinkage after the deck",
                "Δf_SD",
                $"({allShrinkage:ε_if} − {earlyShrinkage:ε_id}) × {Ep:E_p} × {kdf:K_df}",
                shrinkage,
                "ksi"
            )
            .Add(
                "5.9.3.4.3b",
                "Creep after the deck",
                "Δf_CD",
                $"({ElasticShortening:Δf_ES} × ({allCreep:ψ_if} − {earlyCreep:ψ_id}) − {atService:n_p} × ({bareSqueeze:q} × {before:Δf_id} + {laterDeadKsi:f_sd}) × {lateCreep:ψ_df}) × {kdf:K_df}",
                creep,
                "ksi"
            )
            .Add(
                "5.9.3.4.3d",
                "Gain from the deck's shrinkage",
                "Δf_SS",
                $"−{atService:n_p} × {slabKsi:Δf_cdf} × (1 + 0.7 × {lateCreep:ψ_df}) × {kdf:K_df}",
                slabGain,
                "ksi"
            )
            .Add(
                "5.9.3.4.1",
                "Loss after the deck, with relaxation",
                "Δf_df",
                $"{shrinkage:Δf_SD} + {creep:Δf_CD} + {RelaxationKsi} − {slabGain:Δf_SS}",
                after,
                "ksi"
            );
        return (before, after);
    }

    private void ShowTotals(Worksheet? sheet)
    {
        if (sheet == null)
        {
            return;
        }

        Formula refined = $"{BeforeDeck:Δf_id} + {AfterDeck:Δf_df}",
            gain = $" − {DeadGain:Δf_GD}";
        Formula longTerm = model.Refined ? refined : $"{ApproximateLongTerm:Δf_LT}";
        sheet.Add(
            "5.9.3.1",
            "Total loss under dead load",
            "Δf_pT",
            $"{ElasticShortening:Δf_ES} + {longTerm}{(model.ElasticGains ? gain : Formula.Of($""))}",
            Net,
            "ksi"
        );
        if (!model.Refined || !model.ElasticGains)
        {
            sheet.Add(
                "5.9.3.1",
                "The refined loss with gains, the least that a reliability margin takes",
                "Δf_best",
                $"{ElasticShortening:Δf_ES} + {refined}{gain}",
                BestEstimate,
                "ksi"
            );
        }
    }
}
