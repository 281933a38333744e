namespace Headway.Core.Wim;

/// <summary>Where one value stands on a line, and its unit.</summary>
/// <param name="column">From 1: a character of a fixed-width line, or a field of a delimited one.</param>
/// <param name="width">In characters; 0 on a delimited line.</param>
/// <param name="scale">One of the field's units in grams, micrometres, mm/s or milliseconds.</param>
public sealed class WimField(int column, int width, double scale = 1)
{
    public int Column { get; } = column;

    public int Width { get; } = width;

    public double Scale { get; } = scale;

    /// <summary>A row of like fields, <paramref name="step"/> columns apart.</summary>
    public WimField[] Repeated(int count, int step)
    {
        var fields = new WimField[count];
        for (int i = 0; i < count; i++)
        {
            fields[i] = new WimField(Column + (i * step), Width, Scale);
        }

        return fields;
    }
}
