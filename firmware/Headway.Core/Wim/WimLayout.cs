namespace Headway.Core.Wim;

/// <summary>Describes a line of one vehicle, delimited or of fixed width. A field that the line lacks is null.</summary>
public sealed class WimLayout(string name)
{
    public const char FixedWidth = '\0';

    public string Name { get; } = name;

    /// <summary>A blank stands for any run of blanks and tabs.</summary>
    public char Delimiter { get; set; } = FixedWidth;

    /// <summary>How a vehicle's line starts, if the site writes other lines too.</summary>
    public string Prefix { get; set; } = "";

    /// <summary>How many fields a header named, or 0.</summary>
    public int FieldCount { get; set; }

    /// <summary>Whether only zeros and blanks may follow the last axle, to the end of the line.</summary>
    public bool EndsWithAxles { get; set; }

    /// <summary>ISO 8601, or a number since 1970; with <see cref="Date"/>, only the time of day.</summary>
    public WimField? Time { get; set; }

    /// <summary>As 2026-01-31.</summary>
    public WimField? Date { get; set; }

    public WimField? Year { get; set; }

    public WimField? Month { get; set; }

    public WimField? Day { get; set; }

    public WimField? Hour { get; set; }

    public WimField? Minute { get; set; }

    public WimField? Second { get; set; }

    /// <summary>Parts of a second, if they have a field of their own.</summary>
    public WimField? Fraction { get; set; }

    public WimField? Lane { get; set; }

    public int LeastLane { get; set; }

    public WimField? Direction { get; set; }

    public int LeastDirection { get; set; }

    public int MostDirection { get; set; } = WimRecord.Directions - 1;

    public WimField? Speed { get; set; }

    public WimField? Gross { get; set; }

    public WimField? AxleCount { get; set; }

    /// <summary>The flags that <c>decode</c> printed for the record.</summary>
    public WimField? Flags { get; set; }

    /// <summary>The TMG's vehicle class, where some values mark an hour and not a vehicle.</summary>
    public WimField? TmgClass { get; set; }

    public WimField[] Weights { get; set; } = new WimField[0];

    public WimField[] Spacings { get; set; } = new WimField[0];

    /// <summary>Whether one field holds all the weights, and one all the spacings.</summary>
    public bool HasLists { get; set; }

    /// <summary>Whether times stop at the hour, so that the records cannot say which trucks ran together.</summary>
    public bool IsHourOnly => Time == null && Minute == null;
}
