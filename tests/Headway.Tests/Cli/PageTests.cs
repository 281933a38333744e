using System.Xml.Linq;
using Headway.Cli.Pages;

namespace Headway.Tests.Cli;

public class PageTests
{
    private const string Markup = "</style></title><script>alert('x')</script>\" & \u0001";

    [Fact]
    public void Text_stays_text_wherever_it_is_put()
    {
        Chart chart = new Chart(Markup, new(Markup), new(Markup)) { Subtitles = [Markup] }
            .Add(Series.Line(Markup, [(0, 0), (1, 1)]))
            .Level(0.5, Markup);
        Table table = new Table(Markup) { Caption = Markup, Id = Markup }.Add(Markup);
        string page = new Page(Markup, Markup, Markup)
            .Contents()
            .Section(Markup)
            .Subsection(Markup)
            .Paragraph(Markup)
            .Notice(Markup)
            .List([Markup])
            .Facts((Markup, Markup))
            .Listing(Markup)
            .Add(table)
            .Figure(chart, Markup)
            .ToHtml()
            .ToString();

        Assert.DoesNotContain("<script", page);
        Assert.Equal(2, page.Split("</style>").Length);
        Assert.Contains(
            Markup.Replace('\u0001', '\uFFFD'),
            XElement.Parse(chart.ToSvg().ToString()).Descendants().Select(element => element.Value)
        );
    }

    [Fact]
    public void An_axis_ends_on_round_numbers_beyond_its_data()
    {
        var scale = new Scale(new("kip"), [0.3, 9.2, double.NaN], 100, 200, 5);

        Assert.Equal(["0", "2", "4", "6", "8", "10"], scale.Ticks.Select(tick => tick.Text));
        Assert.Equal(125, scale.Place(2.5));
    }

    [Fact]
    public void Series_differ_in_more_than_colour()
    {
        Pen[] pens = [.. Enumerable.Range(0, 7).Select(Pen.Number)];

        Assert.Distinct(pens.Select(pen => pen.Dashes));
        Assert.Distinct(pens.Select(pen => pen.Marker));
        Assert.Distinct(pens.Select(pen => pen.Hatching));
    }

    [Theory]
    [InlineData(new double[0])]
    [InlineData(new[] { 5.0 })]
    [InlineData(new[] { 0, double.NaN, double.PositiveInfinity, 0 })]
    public void Flat_or_missing_values_still_draw(double[] values)
    {
        (double, double)[] points = [.. values.Select((value, i) => ((double)i, value))];
        string svg = new Chart("t", new("x"), new("y"))
            .Add(Series.Line("a", points))
            .Add(Series.Bars("b", points))
            .Add(Series.Dots("c", points))
            .ToSvg()
            .ToString();

        Assert.Equal("svg", XElement.Parse(svg).Name.LocalName);
        Assert.DoesNotMatch("NaN|Infinity|∞", svg);
    }
}
