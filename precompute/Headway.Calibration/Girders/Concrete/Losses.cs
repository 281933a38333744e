using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>The losses and elastic gains of strand stress at one section, in ksi, on gross sections (LRFD 5.9.3).</summary>
public sealed class Losses
{
    private const double RelaxationKsi = 1.2;

    private readonly LossModel model;

    /// <param name="deadKipFt">The dead-load moments at the section.</param>
    public Losses(Precast girder, Deck deck, Position position, LossModel model, double areaIn2, double centroidIn, double fpiKsi, DeadLoad deadKipFt)
    {
        this.model = model;
        (SectionProperties bare, SectionProperties whole) = (girder.Shape.Properties, girder.Composite(deck, position));
        (double atTransfer, double atService) = (Strands.ModulusKsi / girder.TransferModulusKsi, Strands.ModulusKsi / girder.ModulusKsi);

        // The concrete's compression at the strands per ksi of strand stress.
        double Squeeze(SectionProperties section) => areaIn2 * ((1 / section.AreaIn2) + (Math.Pow(section.CentroidIn - centroidIn, 2) / section.InertiaIn4));
        ElasticShortening = atTransfer * ((Squeeze(bare) * fpiKsi) - (deadKipFt.Girder * bare.TensionPerKipFt(centroidIn))) / (1 + (atTransfer * Squeeze(bare)));
        double laterDeadKsi = (deadKipFt.Noncomposite * bare.TensionPerKipFt(centroidIn)) + ((deadKipFt.Composite + deadKipFt.Wearing) * whole.TensionPerKipFt(centroidIn));
        (DeadGain, LiveGainPerKipFt) = (atService * laterDeadKsi, atService * whole.TensionPerKipFt(centroidIn));

        var concrete = new Ageing(girder.Shape.VolumeToSurfaceIn, girder.FciKsi, model.HumidityPercent);
        (double ti, double td, double tf) = (model.TransferDay, model.DeckDay, model.FinalDay);
        double Restraint(SectionProperties section) => 1 / (1 + (atTransfer * Squeeze(section) * (1 + (0.7 * concrete.Creep(tf, ti)))));
        BeforeDeck = (((concrete.Shrinkage(td - ti) * Strands.ModulusKsi) + (ElasticShortening * concrete.Creep(td, ti))) * Restraint(bare)) + RelaxationKsi;

        var slab = new Ageing(deck.StructuralIn / 2, deck.FciKsi, model.HumidityPercent);
        double slabKip = slab.Shrinkage(tf - td) * deck.WidthIn(position) * deck.StructuralIn * deck.ModulusKsi / (1 + (0.7 * slab.Creep(1 + tf - td, 1)));
        double slabArmIn = girder.Shape.DepthIn + deck.HaunchIn + (deck.StructuralIn / 2) - whole.CentroidIn;
        double slabKsi = slabKip * ((1 / whole.AreaIn2) - ((whole.CentroidIn - centroidIn) * slabArmIn / whole.InertiaIn4));
        AfterDeck = RelaxationKsi + (Restraint(whole) * (
            ((concrete.Shrinkage(tf - ti) - concrete.Shrinkage(td - ti)) * Strands.ModulusKsi)
            + (ElasticShortening * (concrete.Creep(tf, ti) - concrete.Creep(td, ti)))
            - (atService * ((Squeeze(bare) * BeforeDeck) + laterDeadKsi) * concrete.Creep(tf, td))
            + (atService * slabKsi * (1 + (0.7 * concrete.Creep(tf, td))))));

        double climate = (1.7 - (0.01 * model.HumidityPercent)) * 5 / (1 + girder.FciKsi);
        ApproximateLongTerm = (((10 * fpiKsi * areaIn2 / bare.AreaIn2) + 12) * climate) + (2 * RelaxationKsi);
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
    public double Net => ElasticShortening + (model.Refined ? BeforeDeck + AfterDeck : ApproximateLongTerm) - (model.ElasticGains ? DeadGain : 0);

    /// <summary>The same by the refined method with gains.</summary>
    public double BestEstimate => ElasticShortening + BeforeDeck + AfterDeck - DeadGain;

    // Creep and shrinkage of one concrete (5.4.2.3).
    private readonly record struct Ageing(double VolumeToSurfaceIn, double FciKsi, double HumidityPercent)
    {
        public double Creep(double day, double loadedDay) => 1.9 * Factors(day - loadedDay) * (1.56 - (0.008 * HumidityPercent)) * Math.Pow(loadedDay, -0.118);

        public double Shrinkage(double days) => 0.48e-3 * Factors(days) * (2 - (0.014 * HumidityPercent));

        private double Factors(double days) =>
            Math.Max(1, 1.45 - (0.13 * VolumeToSurfaceIn)) * 5 / (1 + FciKsi) * days / ((12 * (100 - (4 * FciKsi)) / (FciKsi + 20)) + days);
    }
}
