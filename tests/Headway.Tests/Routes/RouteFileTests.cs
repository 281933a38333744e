using Headway.Cli.Routes;
using Headway.Hosting;
using Headway.Tests.Support;

namespace Headway.Tests.Routes;

public class RouteFileTests
{
    [Theory]
    [InlineData(
        """<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="1" lon="1"/><trk><trkseg><trkpt lat="41" lon="-99"/><trkpt lat="41.5" lon="-99"/></trkseg></trk></gpx>"""
    )]
    [InlineData(
        "\n <?xml version=\"1.0\" encoding=\"UTF-16\"?><GPX><RTE><RTEPT LAT='41,0' LON='-99'/><RTEPT LAT='41,5' LON='-99'/></RTE></GPX>"
    )]
    [InlineData(
        """<gpx xmlns:x="garmin"><rte><rtept lat="41" lon="-99"><extensions><x:e><x:rpt lat="41.5" lon="-99"/></x:e></extensions></rtept></rte></gpx>"""
    )]
    [InlineData("""{"type":"LineString","coordinates":[[-99,41,300],[-99,41.5,310]]}""")]
    [InlineData(
        """{"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},{"type":"Feature","geometry":{"type":"Point","coordinates":[1,1]}},{"type":"Feature","geometry":{"type":"MultiLineString","coordinates":[[[-99,41],[-99,41.5]]]}}]}"""
    )]
    public void Each_form_of_a_line_gives_its_points(string text) =>
        Assert.Equal([new Place(41, -99), new Place(41.5, -99)], Assert.Single(RouteFile.Parse("r", text).Line.Lines));

    [Theory]
    [InlineData("a-1\n\nb-2 # the river\n# out\na-1\n")]
    [InlineData("a-1, b-2; a-1")]
    [InlineData("""["a-1", "b-2", "a-1"]""")]
    [InlineData("Lincoln to Omaha\n\nBridge ID\n\"a-1\"\nb-2\na-1")]
    [InlineData("km;Bridge;name\n1,5;a-1;\"Mill; creek\"\n;;\n#N/A;b-2;x\n3;a-1;y")]
    public void Each_form_of_a_list_gives_its_ids_in_order(string text) =>
        Assert.Equal(["a-1", "b-2", "a-1"], RouteFile.Parse("r", text).BridgeIds.Select(id => id.Text));

    [Fact]
    public void A_spreadsheet_error_in_place_of_a_bridge_is_no_comment() =>
        Assert.Equal(
            ["a-1", "#N/A", "#REF!", "b-2"],
            RouteFile.Parse("r", "#from the planner\na-1\n#N/A\n#REF!, b-2").BridgeIds.Select(id => id.Text)
        );

    [Theory]
    [InlineData("// trip\n{\"type\":\"LineString\",\"coordinates\":[]}", "remove the text above it")]
    [InlineData("", "found nothing")]
    [InlineData("<kml/>", "found <kml>")]
    [InlineData("<gpx>\n<trk><trkseg><trkpt lat='41' lon='-99'/>", "r:2: expected a whole GPX file")]
    [InlineData("<gpx><wpt lat='41' lon='-99'/><wpt lat='42' lon='-99'/></gpx>", "waypoints alone")]
    [InlineData("<gpx><rte>\n<rtept lat='41'/></rte></gpx>", "r:2: lon: expected decimal degrees")]
    [InlineData("<gpx><rte><rtept lat='NaN' lon='1'/></rte></gpx>", "expected a latitude")]
    [InlineData(
        "{\"type\":\"LineString\",\n\"coordinates\":[[41,-99],[41,-98]]}",
        "r:2: coordinates[0]: expected a latitude from -90 to 90 and a longitude from -180 to 180, found latitude -99 and longitude 41; they seem to be swapped"
    )]
    [InlineData("""{"type":"LineString","coordinates":[[500000,4540000],[500100,4540000]]}""", "WGS 84")]
    [InlineData("""{"type":"Polygon","coordinates":[]}""", "found \"Polygon\"")]
    [InlineData("a-1\nbridge\nb-2", "r:1: expected only a title above the header")]
    [InlineData("km,bridge\n1,a-1\n2,", "r:3: expected a bridge id in column 2")]
    public void A_bad_route_is_refused_with_its_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => RouteFile.Parse("r", text)).Message);

    [Fact]
    public void A_place_is_passed_once_each_way_however_few_or_many_the_points()
    {
        foreach (int points in new[] { 1, 7, 5000 })
        {
            Place[] north = [.. Enumerable.Range(0, points + 1).Select(i => new Place(41 + (0.1 * i / points), -99))];
            var line = new RouteLine([
                [.. north, .. north.Reverse()],
            ]);

            IReadOnlyList<Pass> passes = line.Passes(new Place(41.03, -99.0005), 100);

            Assert.Equal([3336, 18903], passes.Select(pass => Math.Round(pass.AlongM)));
            Assert.All(passes, pass => Assert.Equal(Haversine.Metres(41.03, -99, 41.03, -99.0005), pass.OffM, 0.01));
            Assert.Equal([true, false], passes.Select(pass => pass.MayFollow(350)));
        }
    }

    [Fact]
    public void No_place_near_a_leg_is_missed_anywhere_on_earth()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 300; trial++)
        {
            var start = new Place(random.Between(-75, 75), trial % 3 == 0 ? 179.995 : random.Between(-179, 179));
            Place Near(double degrees) =>
                new(
                    start.Lat + random.Between(-degrees, degrees),
                    Math.IEEERemainder(start.Lon + random.Between(-degrees, degrees), 360)
                );
            Place[] points = [.. Enumerable.Range(0, 12).Select(_ => Near(0.02))];
            Place place = Near(0.02);
            double sampledM = points
                .Zip(points.Skip(1))
                .SelectMany(leg =>
                    Enumerable
                        .Range(0, 2001)
                        .Select(i =>
                            Haversine.Metres(
                                place.Lat,
                                place.Lon,
                                double.Lerp(leg.First.Lat, leg.Second.Lat, i / 2000.0),
                                leg.First.Lon + (Math.IEEERemainder(leg.Second.Lon - leg.First.Lon, 360) * i / 2000)
                            )
                        )
                )
                .Min();
            var line = new RouteLine([points]);

            Assert.Equal(sampledM, line.Passes(place, sampledM + 3).Min(pass => pass.OffM), 3.0);
            Assert.Empty(line.Passes(place, sampledM - 3));
        }
    }

    [Fact]
    public void A_hole_between_two_lines_is_searched_and_a_cut_corner_is_possible()
    {
        Route route = RouteFile.Along(
            "r",
            [
                [new(41, -99), new(41.001, -99)],
                [new(41.1, -99), new(41.2, -98.9)],
            ]
        );

        Assert.True(Assert.Single(route.Line.Passes(new Place(41.05, -99), 100)).InGap);
        Assert.Empty(route.Line.Passes(new Place(41.2, -99), 100));
        Assert.NotEmpty(route.Line.PossiblePasses(new Place(41.2, -99), 100));
        Assert.Empty(route.Line.PossiblePasses(new Place(41.2, -99.1), 100));
        Assert.Collection(
            route.Warnings,
            warning => Assert.Contains("has 2 lines", warning),
            warning => Assert.Contains("13.9 km apart", warning)
        );
    }
}
