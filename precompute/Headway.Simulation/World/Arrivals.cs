namespace Headway.Simulation.World;

/// <summary>When each scene is due, and which still wait for room on the road.</summary>
internal sealed class Arrivals
{
    // The mean time between scenes, on the way out and on the way back.
    private const double PlatoonsOutS = 45;
    private const double PlatoonsBackS = 240;
    private const double TrucksOutS = 50;
    private const double TrucksBackS = 70;

    // Scenes enter this far apart, so that they start as they were drawn.
    private const double SpareM = 60;

    private readonly List<(double DueS, Arrival[] Scene)> waiting = [];

    public Arrivals(Scenes scenes, double untilS, Dice dice)
    {
        void Add(Func<Way, Arrival[]> draw, Way way, double meanS)
        {
            for (double dueS = dice.Wait(meanS); dueS < untilS; dueS += dice.Wait(meanS))
            {
                waiting.Add((dueS, draw(way)));
            }
        }

        Add(scenes.OfPlatoon, Way.Out, PlatoonsOutS);
        Add(scenes.OfPlatoon, Way.Back, PlatoonsBackS);
        Add(scenes.OfTrucks, Way.Out, TrucksOutS);
        Add(scenes.OfTrucks, Way.Back, TrucksBackS);
        waiting.Sort((one, other) => one.DueS.CompareTo(other.DueS));
    }

    public bool AreOver => waiting.Count == 0;

    /// <summary>Lets in the scenes that are due and have room.</summary>
    public void Admit(Highway highway, int nowS, Action<Party> entered)
    {
        for (int i = 0; i < waiting.Count && waiting[i].DueS <= nowS; i++)
        {
            Arrival[] scene = waiting[i].Scene;
            if (Array.TrueForAll(scene, arrival => arrival.HasRoom(highway, SpareM)))
            {
                waiting.RemoveAt(i--);
                foreach (Arrival arrival in scene)
                {
                    arrival.Enter(highway, nowS);
                    entered(arrival.Party);
                }
            }
        }
    }
}
