using System.CommandLine;
using System.Text;
using System.Text.Json;
using Headway.Cli.Commands;
using Headway.Cli.Sites;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Hosting.Output;

namespace Headway.Cli.Routes;

/// <summary><c>headway route</c>: the headways, heaviest load and permit class of platoons along a route.</summary>
internal static class RouteCommand
{
    private static readonly Argument<string[]> Sources = new("BRIDGE|DIR|BUNDLE")
    {
        Description = "Bridge files, folders of them, or bundles.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string> Trust = Flags.Text(
        "--trust",
        "NAME.pub",
        "Refuse a bundle that this key did not sign."
    );
    private static readonly Option<bool> Exact = new("--exact")
    {
        Description = "Answer from a bundle's exact models.",
    };
    private static readonly Option<string> Save = Flags.Text(
        "--save-heaviest",
        "FILE",
        "Write each platoon at its heaviest load, as a platoon file. Needs a chosen headway."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "route",
            "List a route's bridges with their headways, and give the governing one, the heaviest load and the permit class.",
            "headway route examples/corridor --route examples/routes/corridor.gpx --platoon examples/platoons/three-semis.json --headway-ft 30",
            [
                Sources,
                .. PlatoonChoice.Many.Options,
                .. RouteOptions.All,
                Save,
                SiteOption.Flag,
                Trust,
                Exact,
                Flags.MapFormat,
            ]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        (OutputFormat format, Terms terms, Route route) = (
            parsed.ReadMapFormat(),
            RouteOptions.ReadTerms(parsed, terminal),
            RouteOptions.ReadRoute(parsed)
        );
        IReadOnlyList<Platoon> platoons = PlatoonChoice.Many.ReadAll(parsed);
        var known = new KnownBridges(
            parsed.GetRequiredValue(Sources),
            parsed.Given(Trust),
            parsed.GetValue(Exact),
            terms.Traffic,
            parsed.ReadSite(),
            terminal
        );
        Itinerary itinerary = RouteOptions.ReadItinerary(parsed, route, known);
        string? savePath = ReadSavePath(parsed, terms, known);
        Judge[] judges =
        [
            .. itinerary.Crossed.Select(visit => visit.Judge).OfType<Judge>().DistinctBy(judge => judge.Bridge),
        ];
        route.Warnings.Concat(Doubts(itinerary, known)).ToList().ForEach(terminal.Warn);
        judges
            .Where(judge => judge.Described != null)
            .ToList()
            .ForEach(judge => Caveats.Warn(terminal, judge.Bridge, judge.Described!.Warnings));

        RoutePlan[] plans = [.. platoons.Select(platoon => new RoutePlan(platoon, itinerary, terms))];
        foreach (RoutePlan plan in plans.Where(plan => plan.StricterPassed.Count > 0))
        {
            terminal.Warn(
                $"{plan.Platoon.Id}: a bridge that was not counted asks more than the route: {Phrase.Some([.. plan.StricterPassed.Select(finding => finding.Visit.Bridge)])}"
            );
        }

        Print(terminal.Out, format, plans, route.Line, Phrase.Scope(known.Count));
        Caveats.Close(terminal, format, judges.Select(judge => (judge.Bridge, judge.Unchecked)));
        if (savePath != null)
        {
            SaveHeaviest(savePath, plans, terminal);
        }
    }

    private static void Print(TextWriter output, OutputFormat format, RoutePlan[] plans, RouteLine? line, string scope)
    {
        if (format == OutputFormat.Text)
        {
            foreach (RoutePlan plan in plans)
            {
                RouteText.Write(output, plan, line);
                output.WriteLine();
            }

            output.WriteParagraph(scope);
        }
        else if (format == OutputFormat.GeoJson)
        {
            RouteRows.WriteMap(output, plans, scope, line);
        }
        else
        {
            RouteRows.Write(output, format, plans, scope);
        }
    }

    private static IEnumerable<string> Doubts(Itinerary itinerary, KnownBridges known)
    {
        static string Named(IEnumerable<Visit> visits) =>
            Phrase.Some([.. visits.Select(visit => visit.Bridge).Distinct()]);
        foreach (
            string id in itinerary.Crossed.Where(visit => visit.Judge == null).Select(visit => visit.Bridge).Distinct()
        )
        {
            yield return $"{id} is on the route but not among the bridges given{(known.Closest(id) is string guess ? $"; did you mean {guess}?" : "")}";
        }

        foreach (
            IGrouping<Match, Visit> alike in itinerary
                .Crossed.Where(visit => visit.Match.IsDoubtful())
                .GroupBy(visit => visit.Match)
        )
        {
            yield return $"counted, though the route may not cross them ({alike.Key.Name()}): {Named(alike)}. Rule any out with --skip";
        }

        foreach (
            IGrouping<Match, Visit> alike in itinerary
                .Passed.Where(visit => visit.Match != Match.Skipped)
                .GroupBy(visit => visit.Match)
        )
        {
            yield return $"not counted ({alike.Key.Name()}): {Named(alike)}. Rule any in with --include";
        }
    }

    private static string? ReadSavePath(ParseResult parsed, Terms terms, KnownBridges known)
    {
        if (parsed.Given(Save) is not Setting save)
        {
            return null;
        }

        UserFile.CheckWritable(save.Text);
        string?[] inputs =
        [
            .. known.Paths,
            parsed.GetValue(PlatoonChoice.Many.File),
            parsed.GetValue(Trust),
            parsed.GetValue(SiteOption.Flag),
            parsed.GetValue(RouteOptions.File),
        ];
        return terms.HeadwayDm == null
                ? throw new BadInputException($"{save.Where}: expected --headway-ft or --headway-m with it")
            : inputs.Any(input =>
                input != null && Target(input).Equals(Target(save.Text), StringComparison.OrdinalIgnoreCase)
            )
                ? throw save.Wrong("a file that is not one of the inputs")
            : save.Text;

        static string Target(string path) =>
            (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);
    }

    // It is written even when empty, since a file left from an earlier run could be taken for the answer.
    private static void SaveHeaviest(string path, RoutePlan[] plans, Terminal terminal)
    {
        foreach (RoutePlan plan in plans.Where(plan => plan.Heaviest == null))
        {
            terminal.Warn($"{plan.Platoon.Id} has no heaviest load on this route, and is left out of {path}");
        }

        UserFile.Replace(
            path,
            Encoding.UTF8.GetBytes(
                string.Concat(
                    plans
                        .Where(plan => plan.Heaviest != null)
                        .Select(plan => PlatoonLine(plan.Heaviest!.Platoon) + "\n")
                )
            )
        );
    }

    private static string PlatoonLine(Platoon platoon) =>
        JsonSerializer.Serialize(
            new
            {
                platoon = platoon.Id,
                weight_source = WeightSources.Names[(int)platoon.WeightSource],
                trucks = platoon.Trucks.Select(truck => new
                {
                    axle_kg = Enumerable.Range(0, truck.AxleCount).Select(i => truck.AxleGrams(i) / 1000),
                    spacing_m = Enumerable
                        .Range(0, truck.AxleCount - 1)
                        .Select(i => truck.SpacingMicrometres(i) / 1_000_000m),
                }),
            }
        );
}
