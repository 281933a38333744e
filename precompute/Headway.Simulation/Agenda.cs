namespace Headway.Simulation;

/// <summary>Virtual time, in seconds from the start of an episode, and what is due to happen in it.</summary>
internal sealed class Agenda
{
    private readonly PriorityQueue<Action, Turn> due = new();
    private long added;

    public double NowS { get; private set; }

    /// <summary>Things that are due at the same time happen in the order in which they were added.</summary>
    public void At(double timeS, Action action) => due.Enqueue(action, new Turn(Math.Max(timeS, NowS), added++));

    public void After(double waitS, Action action) => At(NowS + waitS, action);

    public void RunUntil(double endS)
    {
        while (due.TryPeek(out Action? action, out Turn turn) && turn.TimeS < endS)
        {
            due.Dequeue();
            NowS = turn.TimeS;
            action();
        }

        NowS = endS;
    }

    private readonly struct Turn(double timeS, long order) : IComparable<Turn>
    {
        private readonly long order = order;

        public double TimeS { get; } = timeS;

        public int CompareTo(Turn other) =>
            TimeS == other.TimeS ? order.CompareTo(other.order) : TimeS.CompareTo(other.TimeS);
    }
}
