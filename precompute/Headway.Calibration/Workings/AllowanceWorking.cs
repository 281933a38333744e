using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Sites;
using Headway.Core.Advice;

namespace Headway.Calibration.Workings;

/// <summary>Writes down how an allowance follows from its check. Each value is asked of <see cref="CheckReliability"/>.</summary>
internal static class AllowanceWorking
{
    private const string Statistics = "NDOT ch. 3";

    /// <param name="covs">Those of which the allowance is the least.</param>
    public static Workbook Show(Check check, Traffic traffic, Criteria criteria, params double[] covs)
    {
        var book = new Workbook(check.Title());
        if (check.WorkingScreened is { } screened)
        {
            screened(traffic, book);
            return book;
        }

        check.Working?.Invoke(book);
        double cov = covs.MinBy(each => check.Allowance(traffic, each, criteria));
        Worksheet sheet = book.Open(Topic.Allowance, $"{check.Title()}, CoV {cov}");
        double capacity = check.CapacityAtLimit();
        if (capacity != check.Capacity)
        {
            ShowAtLimit(book, check, capacity);
        }

        if (criteria.ByLoadFactors || !check.HasStatistics)
        {
            RatingWorking.ShowFactored(sheet, check, capacity, traffic, cov, criteria);
            return book;
        }

        double allowance = check.Allowance(traffic, cov, criteria);
        if (traffic == Traffic.Adjacent && check.Distribution.RigidOneLane is double rigid)
        {
            Check tilted = check with { Distribution = new(rigid, check.Distribution.MultiLane) };
            if (tilted.Allowance(traffic, cov, criteria) <= allowance)
            {
                check = tilted;
                sheet.Add(
                    "C4.6.2.2.2d",
                    "The rigid section's share is the worse here: it leaves more to the next lane",
                    "g_a",
                    $"{rigid:g_r1}/{Distribution.OneLanePresence}",
                    check.Distribution.Alone
                );
            }
        }

        ShowMargin(sheet, check, capacity, allowance, traffic, cov, criteria);
        return book;
    }

    private static void ShowAtLimit(Workbook book, Check check, double capacity)
    {
        double live = Math.Max(0, check.Reserve(capacity));
        Worksheet sheet = book.Open(Topic.Capacity, $"{check.Title()}, under the load that exhausts it")
            .Found(
                "",
                "Factored live shear",
                "V_Lu",
                "By trial: the most that the resistance below still carries",
                live,
                "kip"
            );

        // The resistance can drop at the very limit, so it is shown under a load just short of it.
        check.WorkingUnder?.Invoke(live * (1 - 1e-9), book, sheet);
        sheet.Add(
            "",
            "The resistance that the allowance counts on",
            "R_lim",
            live == 0
                ? Formula.Of($"{capacity:R_n}")
                : Formula.Of($"({live:V_Lu} + {check.Dead.Factored:V_Du})/{check.Resistance!.Value.Phi:φ}"),
            capacity,
            "kip"
        );
    }

    private static void ShowMargin(
        Worksheet sheet,
        Check check,
        double capacity,
        double allowance,
        Traffic traffic,
        double cov,
        Criteria criteria
    )
    {
        (string unit, string letter, DeadLoad dead) = (check.Unit(), check.Letter(), check.Dead);
        (Margin margin, double target) = (
            check.MarginAt(allowance, traffic, cov, criteria),
            criteria.TargetBeta(check.LimitState)
        );
        Variable resistance = check.Prestress is { } prestress
            ? ShowPrestress(sheet, prestress)
            : ShowResistance(sheet, check, capacity, margin.Resistance);
        Formula deviations = dead.Sum(letter, (part, term) =>
            $"({DeadLoad.Biases.Part(part)} × {DeadLoad.Covs.Part(part)} × {term})^2"
        );
        sheet
            .Add(
                Statistics,
                "Dead load, normal: mean",
                "μ_D",
                dead.Sum(letter, (part, term) => $"{DeadLoad.Biases.Part(part)} × {term}"),
                dead.Mean,
                unit
            )
            .Add(Statistics, "Its deviation", "σ_D", $"√({deviations})", Math.Sqrt(dead.Variance), unit);

        Formula perLive = check.IsStress() ? Formula.Of($" × {check.PerLiveEffect:s_L}") : Formula.Of($"");
        if (check.Prestress is { GainPerKipFt: not 0 } stretched)
        {
            sheet.Add(
                Statistics,
                "Stress per kip-ft of live load, less what the strands win back",
                "s_net",
                $"{check.PerLiveEffect:s_L} − {Prestress.AreaBias} × {stretched.PerStrandKsi:q_b} × {stretched.GainPerKipFt:k_GL}",
                check.MeanPerLiveEffect(),
                "ksi/kip-ft"
            );
            perLive = $" × {check.MeanPerLiveEffect():s_net}";
        }

        Variable adjacent = margin.Adjacent;
        if (traffic == Traffic.Adjacent)
        {
            AdjacentTraffic next = NextLane
                .Cases(check.Effect, criteria, scatterMayHelp: true)
                .MinBy(each =>
                    Math.Abs(check.Unloaded(each).Adjacent.Mean - adjacent.Mean)
                    + Math.Abs(check.Unloaded(each).Adjacent.Deviation - adjacent.Deviation)
                );
            Formula lane =
                $"{Formula.Term($"{check.Effect.Letter()}_HL", check.Effect.Hl93Effect)}/{Hl93.Impact} × ({check.Distribution.Abreast:g_b} − {check.Distribution.Alone:g_a})";
            sheet
                .Add(
                    criteria.Site == null ? "NDOT Table 2.1" : "",
                    "The next lane, Gumbel: mean",
                    "μ_A",
                    $"{CheckReliability.MeanImpact} × {next.Bias:λ} × {lane}{perLive}",
                    adjacent.Mean,
                    unit
                )
                .Add("", "Its deviation", "σ_A", $"{next.Cov:V_A} × {adjacent.Mean:μ_A}", adjacent.Deviation, unit);
        }

        double platoon = allowance * check.MeanPerPlatoonEffect(traffic);
        Formula effect = Formula.Term($"{check.Effect.Letter()}_allow", allowance),
            share = Formula.Term(traffic == Traffic.SideBySide ? "g_b" : "g_a", check.Distribution.For(traffic));
        sheet
            .Found(
                "",
                "Allowance: the static one-lane effect",
                effect.Symbols,
                allowance == 0
                    ? $"None: with no platoon, β is already under {target}"
                    : $"By trial, so that β is {target}",
                allowance,
                check.Effect.Unit()
            )
            .Add(
                "",
                "A platoon of that effect, normal: mean",
                "μ_P",
                $"{CheckReliability.MeanImpact} × {share} × {effect}{perLive}",
                platoon,
                unit
            )
            .Add("", "Its deviation", "σ_P", $"{cov:CoV} × {platoon:μ_P}", cov * platoon, unit)
            .Found(
                "",
                "Reliability index",
                "β",
                "From the chance that the loads exceed the resistance, by numerical integration",
                margin.Beta()
            );
        ShowEstimate(
            sheet,
            resistance,
            [
                ("D", dead.Mean, Math.Sqrt(dead.Variance)),
                ("A", adjacent.Mean, adjacent.Deviation),
                ("P", platoon, cov * platoon),
            ]
        );
    }

    private static Variable ShowResistance(Worksheet sheet, Check check, double capacity, Variable resistance)
    {
        const string Source = "FHWA Table 47";
        Formula nominal = Formula.Term(capacity == check.Capacity ? "R_n" : "R_lim", capacity);
        sheet
            .Add(
                Source,
                "Resistance, lognormal: mean",
                "μ_R",
                $"{check.Resistance!.Value.Bias} × {nominal}",
                resistance.Mean,
                check.Unit()
            )
            .Add(
                Source,
                "Its deviation",
                "σ_R",
                $"{check.Resistance.Value.Cov} × {resistance.Mean:μ_R}",
                resistance.Deviation,
                check.Unit()
            );
        return resistance;
    }

    private static Variable ShowPrestress(Worksheet sheet, Prestress prestress)
    {
        (Variable skewed, Variable offset) = prestress.ToResistance();
        (
            (double Mean, double Deviation) area,
            (double Mean, double Deviation) stress,
            (double Mean, double Deviation) lever
        ) = (prestress.Factors[0], prestress.Factors[1], prestress.Factors[2]);
        (double mean, double fpi, double loss) = (skewed.Mean + offset.Mean, prestress.FpiKsi, prestress.LossKsi);
        sheet
            .Add(
                Statistics,
                "Strand stress after the larger of the chosen and refined losses: mean",
                "μ_f",
                $"0.97 × {fpi:f_pi} − 1.05 × {loss:Δf_p}",
                stress.Mean,
                "ksi"
            )
            .Add(
                Statistics,
                "Its coefficient of variation",
                "V_f",
                $"√((0.08 × 0.97 × {fpi:f_pi})^2 + (0.10 × 1.05 × {loss:Δf_p})^2)/{stress.Mean:μ_f}",
                stress.Deviation / stress.Mean
            )
            .Add(
                Statistics,
                "That of q_b, from the eccentricity",
                "V_e",
                $"0.04 × abs(1 − {prestress.AreaIn2:A_ps}/({1 / prestress.Axial:A_g} × {prestress.PerStrandKsi:q_b}))",
                lever.Deviation / lever.Mean
            )
            .Add(
                Statistics,
                "Resistance, nearly normal: mean",
                "μ_R",
                $"{prestress.TensionLimitKsi:f_t} + {Prestress.AreaBias} × {prestress.PerStrandKsi:q_b} × {stress.Mean:μ_f}",
                mean,
                "ksi"
            )
            .Add(
                Statistics,
                "Its deviation",
                "σ_R",
                $"({mean:μ_R} − {prestress.TensionLimitKsi:f_t}) × √((1 + {area.Deviation / area.Mean}^2) × (1 + {stress.Deviation / stress.Mean:V_f}^2) × (1 + {lever.Deviation / lever.Mean:V_e}^2) − 1)",
                skewed.Deviation,
                "ksi"
            );
        return new(Shape.Normal, mean, skewed.Deviation);
    }

    // No one can repeat the integral by hand, so a closed form stands beside it. No result depends on it.
    private static void ShowEstimate(
        Worksheet sheet,
        Variable resistance,
        (string Suffix, double Mean, double Deviation)[] loads
    )
    {
        loads = [.. loads.Where(load => load.Mean != 0)];
        (double mean, double variance) = (
            loads.Sum(load => load.Mean),
            loads.Sum(load => load.Deviation * load.Deviation)
        );
        Formula means = Formula.Sum(loads.Select(load => Formula.Term($"μ_{load.Suffix}", load.Mean)));
        Formula variances = Formula.Sum(
            loads.Select(load => Formula.Of($"{Formula.Term($"σ_{load.Suffix}", load.Deviation)}^2"))
        );
        (double strength, double scatter) = (resistance.Mean, resistance.Deviation);
        if (resistance.Shape == Shape.Normal || mean <= 0 || strength <= 0)
        {
            sheet.Add(
                "",
                "A rough check of it, with every variable normal",
                "β_est",
                $"({strength:μ_R} − ({means}))/√({scatter:σ_R}^2 + {variances})",
                (strength - mean) / Math.Sqrt((scatter * scatter) + variance)
            );
            return;
        }

        sheet.Add(
            "",
            "A rough check of it, with resistance and load both lognormal",
            "β_est",
            $"ln({strength:μ_R}/({means}))/√(({scatter:σ_R}/{strength:μ_R})^2 + ({variances})/({means})^2)",
            Math.Log(strength / mean) / Math.Sqrt(Math.Pow(scatter / strength, 2) + (variance / (mean * mean)))
        );
    }
}
