namespace Headway.Cli.Pages;

/// <summary>A series' look. Each differs from the others in dash, marker and hatching as well as colour, so that it survives a grey print.</summary>
internal sealed record Pen(string Colour, string Dashes, string Marker, string Hatching)
{
    private static readonly Pen[] All =
    [
        new("#0067a5", "none", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z", ""),
        new("#c75000", "8 4", "m-3.2-3.2h6.4v6.4h-6.4z", "M0 6L6 0"),
        new("#00805d", "2 3", "m0-4.4l4.2 7.4h-8.4z", "M0 0L6 6"),
        new("#a8477d", "10 3 2 3", "m0-4.6l4.6 4.6l-4.6 4.6l-4.6-4.6z", "M0 3H6"),
        new("#333333", "4 4", "m0 4.4l4.2-7.4h-8.4z", "M3 0V6"),
        new("#8a6d00", "14 4", "m-1.3-4.3h2.6v3h3v2.6h-3v3h-2.6v-3h-3v-2.6h3z", "M0 3H6M3 0V6"),
        new("#5b4bb5", "8 3 2 3 2 3", "m4.4 0l-7.4 4.2v-8.4z", "M0 0L6 6M0 6L6 0"),
    ];

    public static Pen Number(int index) => All[index % All.Length];

    public Html Line(string path) =>
        Html.Of(
            $"<path d=\"{path}\" fill=\"none\" stroke=\"{Colour}\" stroke-width=\"1.8\" stroke-linejoin=\"round\" stroke-dasharray=\"{Dashes}\"/>"
        );

    public Html Markers(IEnumerable<(double X, double Y)> places) =>
        Html.Of(
            $"<path d=\"{string.Concat(places.Select(place => $"M{place.X:0.#} {place.Y:0.#}{Marker}"))}\" fill=\"{Colour}\"/>"
        );

    /// <summary>The fill of this pen's bars, which a drawing holds once.</summary>
    public Html Pattern() =>
        Html.Of(
            $"""
            <pattern id="hatch{Colour[
                1..
            ]}" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="{Colour}" opacity="{(
                Hatching == "" ? 0.55 : 0.12
            )}"/><path d="{Hatching}" stroke="{Colour}"/></pattern>
            """
        );

    public Html Bar(double x, double y, double width, double height) =>
        Html.Of(
            $"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.##}\" height=\"{height:0.#}\" fill=\"url(#hatch{Colour[1..]})\" stroke=\"{Colour}\" stroke-width=\"0.7\"/>"
        );
}
