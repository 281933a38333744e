using System;

namespace Headway.Core.Vehicles;

/// <summary>
/// Axle weights and spacings, front first. Grams and micrometres hold kip, feet and SI inputs alike to seven
/// digits, so the exact analysis and the tables judge the same truck. Immutable.
/// </summary>
public sealed class Truck
{
    public const int MostAxles = 20;
    public const int MostAxleKg = 100_000;
    public const int LeastSpacingMm = 100;
    public const int MostSpacingMm = 40_000;

    /// <summary>A lighter axle means a dead sensor, or tonnes or kip written as kilograms.</summary>
    public const int LeastCredibleAxleKg = 100;

    private readonly int[] axleGrams;
    private readonly int[] spacingMicrometres;

    /// <summary>Keeps the arrays, which the caller must not change.</summary>
    /// <exception cref="ArgumentException">A count, weight or spacing is outside the limits above.</exception>
    public Truck(int[] axleGrams, int[] spacingMicrometres)
    {
        this.axleGrams = axleGrams;
        this.spacingMicrometres = spacingMicrometres;
        bool valid = axleGrams.Length <= MostAxles && spacingMicrometres.Length == axleGrams.Length - 1;
        IsCredible = true;
        foreach (int grams in axleGrams)
        {
            valid &= grams >= 0 && grams <= MostAxleKg * 1000;
            IsCredible &= grams >= LeastCredibleAxleKg * 1000;
            GrossGrams += grams;
        }

        foreach (int micrometres in spacingMicrometres)
        {
            valid &= micrometres >= LeastSpacingMm * 1000 && micrometres <= MostSpacingMm * 1000;
            WheelbaseMicrometres += micrometres;
        }

        if (!valid)
        {
            throw new ArgumentException("The truck's axle count, a weight or a spacing is outside its limits.");
        }
    }

    private Truck(Truck read, WeightSource scale)
    {
        axleGrams = read.axleGrams;
        spacingMicrometres = read.spacingMicrometres;
        GrossGrams = read.GrossGrams;
        WheelbaseMicrometres = read.WheelbaseMicrometres;
        IsCredible = read.IsCredible;
        OwnScale = scale;
    }

    public int AxleCount => axleGrams.Length;

    public int GrossGrams { get; }

    /// <summary>First axle to last axle.</summary>
    public int WheelbaseMicrometres { get; }

    /// <summary>Whether every axle reaches <see cref="LeastCredibleAxleKg"/>. If not, the verdict is unknown.</summary>
    public bool IsCredible { get; }

    /// <summary>
    /// The kind of scale on which the unit itself weighed the truck; declared if it did not. No message or file can
    /// set it, so a weight source that a platoon only claims earns no allowance for a scale's error.
    /// </summary>
    public WeightSource OwnScale { get; }

    /// <summary>For loops in which an interpreter cannot afford a call for each axle. Never to be changed.</summary>
    internal int[] AllAxleGrams => axleGrams;

    internal int[] AllSpacingMicrometres => spacingMicrometres;

    /// <summary>The same truck, as the unit's own scale of this kind has read it.</summary>
    public Truck WeighedBy(WeightSource scale) => new(this, scale);

    public int AxleGrams(int axle) => axleGrams[axle];

    /// <summary>The distance from an axle to the one behind it.</summary>
    public int SpacingMicrometres(int axle) => spacingMicrometres[axle];
}
