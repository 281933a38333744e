namespace Headway.Core.Vehicles;

/// <summary>
/// What makes a truck legal: the limits of 23 CFR 658.17, with an owner's own gross, single-axle and tandem limits in
/// place of the federal ones, or being no heavier than one of a list of vehicles. The bridge formula always holds for
/// a truck that is not on the list. It works in integers and allocates nothing. Immutable.
/// </summary>
/// <param name="vehicles">Kept, so the caller must not change the array.</param>
public sealed class LegalLimits(int grossLb, int singleAxleLb, int tandemLb, Truck[] vehicles)
{
    public const int FederalGrossLb = 80_000;
    public const int FederalSingleAxleLb = 20_000;
    public const int FederalTandemLb = 34_000;
    public const int MostVehicles = 32;

    private const int MicrometresPerFoot = 304_800;

    // A length that was given to the millimetre still meets a limit in feet.
    private const int SlackMicrometres = 1524;

    // 23 CFR 658.5: axles within 40 in. are one single axle, and those within 96 in. one tandem.
    private const int SingleAxleMicrometres = 1_016_000 + SlackMicrometres;
    private const int TandemMicrometres = 2_438_400 + SlackMicrometres;

    // 658.17(e): two tandems in a row may each carry their limit if they reach 36 ft.
    private const int TandemPairMicrometres = (36 * MicrometresPerFoot) - SlackMicrometres;

    // A vehicle that is written in kilograms and centimetres is still that vehicle.
    private const int SameAxleGrams = 1000;
    private const int SameSpacingMicrometres = 5000;

    /// <summary>The federal limits, with no list of vehicles.</summary>
    public static LegalLimits Federal { get; } =
        new(FederalGrossLb, FederalSingleAxleLb, FederalTandemLb, new Truck[0]);

    public int GrossLb { get; } = grossLb;

    public int SingleAxleLb { get; } = singleAxleLb;

    public int TandemLb { get; } = tandemLb;

    /// <summary>Vehicles that are legal whatever the limits say.</summary>
    public Truck[] Vehicles { get; } = vehicles;

    /// <summary>Whether a truck is legal. One that the unit weighed itself may pass each limit by its scale's error.</summary>
    public bool Admit(Truck truck)
    {
        bool legal = IsWithinLimits(truck);
        for (int i = 0; i < Vehicles.Length && !legal; i++)
        {
            legal = MayBe(truck, Vehicles[i]);
        }

        return legal;
    }

    /// <summary>How many of the trucks are legal. One that could not be read is not.</summary>
    public int CountLegal(Truck?[] trucks)
    {
        int count = 0;
        foreach (Truck? truck in trucks)
        {
            count += truck != null && Admit(truck) ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether one of <see cref="Vehicles"/> loads a bridge at least as hard as each of the trucks does.</summary>
    /// <param name="continuous">Whether the bridge may be continuous, where a longer truck can be worse.</param>
    public bool Covers(int vehicle, Truck?[] trucks, bool continuous)
    {
        Truck model = Vehicles[vehicle];
        bool covers = true;
        for (int k = 0; k < trucks.Length && covers; k++)
        {
            covers =
                trucks[k] is Truck truck
                && IsNoShorter(truck, model, SameSpacingMicrometres)
                && (!continuous || IsNoShorter(model, truck, SameSpacingMicrometres))
                && HasNoHeavierAxle(truck, model, 0);
        }

        return covers;
    }

    private static bool MayBe(Truck truck, Truck vehicle)
    {
        WeightSource scale = truck.OwnScale;
        long grossGrams = vehicle.GrossGrams + (vehicle.AxleCount * SameAxleGrams);
        return IsNoShorter(truck, vehicle, SameSpacingMicrometres + ScaleError.SpacingMicrometres(scale))
            && HasNoHeavierAxle(truck, vehicle, ScaleError.AxlePerMille(scale))
            && truck.GrossGrams <= Raised(grossGrams, ScaleError.GrossPerMille(scale));
    }

    private static bool IsNoShorter(Truck truck, Truck other, int slackMicrometres)
    {
        int[] own = truck.AllSpacingMicrometres;
        int[] others = other.AllSpacingMicrometres;
        bool noShorter = own.Length == others.Length;
        for (int i = 0; i < own.Length && noShorter; i++)
        {
            noShorter = own[i] + slackMicrometres >= others[i];
        }

        return noShorter;
    }

    // The two have as many axles.
    private static bool HasNoHeavierAxle(Truck truck, Truck vehicle, int errorPerMille)
    {
        int[] own = truck.AllAxleGrams;
        int[] most = vehicle.AllAxleGrams;
        bool noHeavier = true;
        for (int i = 0; i < own.Length && noHeavier; i++)
        {
            noHeavier = own[i] <= Raised(most[i] + SameAxleGrams, errorPerMille);
        }

        return noHeavier;
    }

    private static long Raised(long grams, int perMille) => grams + (grams * perMille / 1000);

    // To the nearest pound, so that a truck at a limit stays legal through a change of units. A pound is 453.59237 g.
    private static bool IsWithin(long grams, long limitLb, int errorPerMille) =>
        grams <= Raised(((2 * limitLb) + 1) * 45_359_237 / 200_000, errorPerMille);

    // W = 500 (L N / (N - 1) + 12 N + 36) lb, to the nearest 500 lb. An exact half goes down, as in FHWA's table.
    private static long BridgeFormulaLb(int axles, long micrometres)
    {
        long step = (axles - 1L) * MicrometresPerFoot;
        long steps = (micrometres * axles) + (((12 * axles) + 36) * step);
        long roundsDownUpTo = (step / 2) + (2 * SlackMicrometres * (axles - 1));
        return 500 * ((steps - roundsDownUpTo + step - 1) / step);
    }

    private static bool IsTandem(int micrometres) =>
        micrometres > SingleAxleMicrometres && micrometres <= TandemMicrometres;

    // The gross weight, and then every run of neighbouring axles.
    private bool IsWithinLimits(Truck truck)
    {
        int[] axleGrams = truck.AllAxleGrams;
        int[] spacings = truck.AllSpacingMicrometres;
        bool within = IsWithin(truck.GrossGrams, GrossLb, ScaleError.GrossPerMille(truck.OwnScale));
        for (int first = 0; first < axleGrams.Length && within; first++)
        {
            long grams = 0;
            long micrometres = 0;
            for (int last = first; last < axleGrams.Length && within; last++)
            {
                grams += axleGrams[last];
                micrometres += last == first ? 0 : spacings[last - 1];
                within = IsRunWithin(truck, first, last, grams, micrometres);
            }
        }

        return within;
    }

    private bool IsRunWithin(Truck truck, int first, int last, long grams, long micrometres)
    {
        if (micrometres <= SingleAxleMicrometres)
        {
            return IsWithin(grams, SingleAxleLb, ScaleError.AxlePerMille(truck.OwnScale));
        }

        if (micrometres <= TandemMicrometres)
        {
            return IsWithin(grams, TandemLb, ScaleError.GroupPerMille(truck.OwnScale));
        }

        int axles = last - first + 1;
        int errorPerMille = ScaleError.GrossPerMille(truck.OwnScale);
        bool isTandemPair =
            axles == 4
            && micrometres >= TandemPairMicrometres
            && IsTandem(truck.SpacingMicrometres(first))
            && IsTandem(truck.SpacingMicrometres(last - 1));
        return IsWithin(grams, BridgeFormulaLb(axles, micrometres), errorPerMille)
            || (isTandemPair && IsWithin(grams, 2 * FederalTandemLb, errorPerMille));
    }
}
