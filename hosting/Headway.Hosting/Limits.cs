namespace Headway.Hosting;

/// <summary>The inclusive limits of a number that a user gives, and the words for them.</summary>
public readonly record struct Limits(double Least, double Most, string Unit = "", bool Whole = false)
{
    public string Expected =>
        $"{(Whole ? "a whole number" : "a number")} from {Least} to {Most}{(Unit.Length == 0 ? "" : " " + Unit)}";

    public bool Admit(double value) => value >= Least && value <= Most && (!Whole || double.IsInteger(value));
}
