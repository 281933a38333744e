using System.Device.Gpio;

namespace Headway.Tests.Support;

/// <summary>The wiring of hardware/README.md, in place of a Pi: four lamps, a heartbeat, and an HD44780 display on four data lines.</summary>
internal sealed class SimulatedBoard : GpioDriver
{
    private readonly bool[] high = new bool[28];
    private readonly PinMode[] modes = new PinMode[28];
    private readonly char[] memory = [.. new string(' ', 128)];
    private TaskCompletionSource beat = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool fourBits;
    private int? firstHalf;
    private int address;

    public int Beats { get; private set; }

    public int MostLitAtOnce { get; private set; }

    public string Lit =>
        string.Join(
            ',',
            new[] { ("proceed", high[5]), ("separate", high[6]), ("unknown", !high[13]), ("stop", high[19]) }
                .Where(lamp => lamp.Item2)
                .Select(lamp => lamp.Item1)
        );

    protected override int PinCount => high.Length;

    public string Row(int row) => new string(memory, new[] { 0x00, 0x40, 0x14, 0x54 }[row], 20).TrimEnd();

    public async Task<bool> NextBeatAsync(TimeSpan patience) =>
        await Record.ExceptionAsync(() => beat.Task.WaitAsync(patience)) == null;

    protected override void Write(int pinNumber, PinValue value)
    {
        bool was = high[pinNumber];
        high[pinNumber] = (bool)value;
        MostLitAtOnce = Math.Max(MostLitAtOnce, Lit.Split(',').Length);
        if (pinNumber == 26 && was != high[26])
        {
            Beats++;
            Interlocked.Exchange(ref beat, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }

        // The display takes its lines as the enable pin falls.
        if (pinNumber == 20 && was && !high[20])
        {
            Latch(new[] { 17, 27, 22, 23 }.Select((pin, bit) => high[pin] ? 1 << bit : 0).Sum());
        }
    }

    protected override PinValue Read(int pinNumber) => high[pinNumber];

    protected override void OpenPin(int pinNumber) => modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => high[pinNumber] = false;

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    private void Latch(int nibble)
    {
        if (!fourBits || firstHalf == null)
        {
            (firstHalf, fourBits) = (fourBits ? nibble : null, fourBits || nibble == 2);
            return;
        }

        int value = (firstHalf.Value << 4) | nibble;
        firstHalf = null;
        if (high[16])
        {
            memory[address++ % memory.Length] = (char)value;
        }
        else if (value >= 0x80)
        {
            address = value - 0x80;
        }
    }
}
