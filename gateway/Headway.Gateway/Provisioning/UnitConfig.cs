using System.CommandLine;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Commands;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Provisioning;

/// <summary>A unit's configuration file, read on the desk before it goes to a Pi or a board. One that names a platoon is an onboard unit's.</summary>
public sealed class UnitConfig
{
    internal const string BoardKey = "board";

    /// <param name="path">Null for a roadside unit with every default.</param>
    /// <param name="unit">An id that takes the place of the file's.</param>
    public UnitConfig(string? path, Setting? unit, Terminal terminal)
    {
        Text = path == null ? "" : UserFile.ReadText(path);
        File = TomlNode.Parse(path ?? "", Text);
        bool onboard = File["platoon"] != null;
        Command command = onboard ? OnboardCommand.Create(terminal) : RoadsideCommand.Create(terminal);
        Settings = new UnitSettings(
            command.Parse(path == null ? [] : [UnitSettings.Config.Name, path]),
            command,
            BoardKey
        );
        Crew = onboard ? OnboardCommand.ReadCrew(Settings) : null;
        Setting? named = unit ?? File["unit"]?.AsSetting();
        Unit =
            named == null
                ? Crew == null
                    ? null
                    : OnboardCommand.DefaultUnit(Crew)
                : Ids.IsValid(named.Text)
                    ? named.Text
                    : throw named.Wrong(Ids.Rule);
    }

    public string Mode => Crew == null ? RoadsideRole.Mode : OnboardRole.Mode;

    /// <summary>Null for a roadside unit that was given none.</summary>
    public string? Unit { get; }

    /// <summary>The ids of the bridges that the file limits the unit to, or null.</summary>
    public Setting? Bridges => File["bridges"]?.AsSetting();

    internal string Text { get; }

    internal TomlNode File { get; }

    internal UnitSettings Settings { get; }

    internal Crew? Crew { get; }
}
