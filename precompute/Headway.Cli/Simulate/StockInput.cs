using Headway.Calibration.Bridges;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Core.Tables;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Simulation.Bridges;

namespace Headway.Cli.Simulate;

/// <summary>Reads the bridges of a simulation from bundles, bridge files and folders of them.</summary>
internal static class StockInput
{
    public static Stock Read(IEnumerable<string> paths, Terminal terminal)
    {
        var bundles = new List<Bundle>();

        // A screened bridge has no exact model, and a bundle has one for each of its analysed bridges or for none.
        var analysed = new BundleInputs { WithExact = true };
        var screened = new BundleInputs { AllowScreening = true };
        foreach (string path in paths)
        {
            byte[] content = UserFile.ReadBytes(path);
            if (Judge.IsBundle(path, content))
            {
                Bundle bundle = BundleFile.Open(path, content, trustPath: null);
                _ = bundle.HasExact ? ExactBundle.Open(path, bundle) : null;
                bundles.Add(bundle);
            }
            else
            {
                Bridge bridge = BridgeFile.Parse(path, content);
                BundleInputs inputs = bridge.Girder.Basis == Core.Advice.Basis.Screening ? screened : analysed;
                inputs.AddFile(new(bridge, path), bridge, content);
            }
        }

        bundles.AddRange(
            new[] { analysed, screened }.Where(each => each.BridgeCount > 0).Select(each => Build(each, terminal))
        );
        return Stock.Of(bundles);
    }

    private static Bundle Build(BundleInputs inputs, Terminal terminal)
    {
        var progress = new BuildProgress(terminal, inputs.BridgeCount) { NeedsLocations = false };
        byte[] bytes = inputs.Build(1, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch, progress.Starting);
        progress.Finish();
        return new Bundle(bytes);
    }
}
