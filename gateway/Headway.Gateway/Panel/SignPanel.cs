using System.Device.Gpio;
using Headway.Core.Roadside;
using Headway.Core.Units;
using Headway.Hosting.Commands;
using Iot.Device.CharacterLcd;

namespace Headway.Gateway.Panel;

/// <summary>The <see cref="Lamps"/> and the display, on a Pi's pins. It serves one thread.</summary>
internal sealed class SignPanel : IPins, IDisposable
{
    private const string BoardModel = "/proc/device-tree/model";

    // The display has no power until the heartbeat runs, and noise can garble it. So it is set up afresh after 1 s, and every 10 s.
    private const int FirstSetUpBeat = 4,
        SetUpEveryBeats = 40;

    private readonly GpioController controller;
    private readonly PanelPins pins;
    private readonly Terminal terminal;
    private readonly string[] written = ["", "", "", ""];
    private readonly Lamps lamps;
    private Lcd2004? display;

    private SignPanel(GpioController controller, PanelPins pins, Terminal terminal)
    {
        (this.controller, this.pins, this.terminal, lamps) = (
            controller,
            pins,
            terminal,
            new Lamps(this, pins.Lamps, pins.Heartbeat)
        );
        Array.ForEach([.. pins.Lamps, pins.Heartbeat], pin => controller.OpenPin(pin, PinMode.Output, PinValue.Low));
        SetUpDisplay();
    }

    /// <summary>False once a write has failed. The heartbeat has then stopped.</summary>
    public bool IsWorking { get; private set; } = true;

    /// <summary>Null, with one note, if there is no GPIO hardware.</summary>
    /// <param name="pins">Null for the default ones, which are driven on a Raspberry Pi only: on another board they could be anything.</param>
    public static SignPanel? Open(PanelPins? pins, Terminal terminal, Func<GpioController>? connect = null)
    {
        GpioController? controller = null;
        try
        {
            bool known =
                pins != null
                || (
                    File.Exists(BoardModel)
                    && File.ReadAllText(BoardModel).Contains("Raspberry Pi", StringComparison.Ordinal)
                );
            controller = known
                ? connect?.Invoke() ?? new GpioController()
                : throw new PlatformNotSupportedException("this is not a Raspberry Pi");
            return new SignPanel(controller, pins ?? PanelPins.Default, terminal);
        }
        catch (Exception error)
        {
            // Each driver has its own way to say that it has no chip.
            controller?.Dispose();
            terminal.Note(
                $"no GPIO hardware ({error.GetBaseException().Message.Split(["\n", ". "], StringSplitOptions.None)[0]}): running without lamps, heartbeat or display"
            );
            return null;
        }
    }

    /// <summary>Shows the advice, and then gives one beat.</summary>
    public void Show(SignEntry entry)
    {
        try
        {
            if (IsWorking)
            {
                lamps.Light(entry.Answer.Verdict);
                Draw(DisplayText.Of(entry));
                lamps.Beat();
            }
        }
        catch (Exception error)
        {
            IsWorking = false;
            terminal.Warn(
                $"the GPIO hardware failed ({error.GetBaseException().Message}); the heartbeat has stopped, so the sign reads unknown"
            );
        }
    }

    public void Dispose()
    {
        Show(SignEntry.Unknown("the unit is off"));
        controller.Dispose();
    }

    void IPins.Write(int pin, bool high) => controller.Write(pin, high);

    private void SetUpDisplay()
    {
        display?.Dispose();
        display = pins.Display is [int select, int enable, .. var data]
            ? new Lcd2004(select, enable, data, controller: controller, shouldDispose: false)
            : null;
        Array.Fill(written, "");
    }

    private void Draw(string[] rows)
    {
        if (lamps.Beats % SetUpEveryBeats == FirstSetUpBeat)
        {
            SetUpDisplay();
        }

        for (int row = 0; row < rows.Length && display != null; row++)
        {
            if (rows[row] != written[row])
            {
                display.SetCursorPosition(0, row);
                display.Write(written[row] = rows[row]);
            }
        }
    }
}
