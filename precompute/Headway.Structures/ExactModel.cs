namespace Headway.Structures;

/// <summary>
/// All that the exact search needs of one bridge, in a form that can be stored (docs/bundle-format.md): its beam, and
/// each checked effect's allowance in each of a fixed list of cases. Immutable.
/// </summary>
public sealed class ExactModel
{
    private const int MostEffects = ushort.MaxValue;

    private readonly IReadOnlyList<Effect> effects;
    private readonly Lazy<(Curve Line, double Peak)[]> lines;

    public ExactModel(Beam beam, IReadOnlyList<Effect> effects)
    {
        (Beam, this.effects) = (beam, effects);
        lines = new(() => [.. effects.Select(LineOf).Select(line => (line, line.Max()))]);
    }

    public Beam Beam { get; }

    /// <exception cref="InvalidDataException">The bytes are not a whole model with so many cases.</exception>
    public static ExactModel Read(byte[] bytes, int offset, int length, int cases)
    {
        static T[] Many<T>(int count, Func<T> read) =>
            count > 0 ? [.. Enumerable.Range(0, count).Select(_ => read())] : throw new FormatException();
        static double Within(double value, double least, double most) =>
            value >= least && value <= most ? value : throw new FormatException();
        using var reader = new BinaryReader(new MemoryStream(bytes, offset, length));
        try
        {
            Segment ReadSegment() =>
                new(Within(reader.ReadDouble(), 1e-9, 1e5), Within(reader.ReadDouble(), 1e-12, 1e18));
            var beam = new Beam(Many(reader.ReadByte(), () => Many(reader.ReadUInt16(), ReadSegment)));
            string[] names = Many(reader.ReadUInt16(), reader.ReadString);
            Effect[] effects = Many(reader.ReadUInt16(), () =>
            {
                var section = new Section(
                    (int)Within(reader.ReadByte(), 0, beam.SpansFt.Count - 1),
                    Within(reader.ReadDouble(), 0, 1)
                );
                int kind = (int)Within(reader.ReadByte(), 0, 3);
                return new Effect(
                    section,
                    kind >= 2,
                    kind % 2 == 0 ? 1 : -1,
                    Many(cases, () =>
                        (
                            Within(reader.ReadDouble(), 0, double.MaxValue),
                            names[(int)Within(reader.ReadUInt16(), 0, names.Length - 1)]
                        )
                    )
                );
            });
            return reader.BaseStream.Position == length ? new ExactModel(beam, effects) : throw new FormatException();
        }
        catch (Exception error) when (error is FormatException or IOException or ArgumentException)
        {
            throw new InvalidDataException("its exact model does not follow the format", error);
        }
    }

    public byte[] ToBytes()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(checked((byte)Beam.Segments.Count));
        foreach (IReadOnlyList<Segment> span in Beam.Segments)
        {
            writer.Write(checked((ushort)span.Count));
            foreach (Segment segment in span)
            {
                writer.Write(segment.LengthFt);
                writer.Write(segment.Stiffness);
            }
        }

        List<string> names = [.. effects.SelectMany(effect => effect.Cases).Select(each => each.Name).Distinct()];
        writer.Write(checked((ushort)names.Count));
        names.ForEach(writer.Write);
        writer.Write(
            effects.Count <= MostEffects
                ? (ushort)effects.Count
                : throw new OverflowException("A bridge has too many checked effects.")
        );
        foreach (Effect effect in effects)
        {
            writer.Write((byte)effect.Section.Span);
            writer.Write(effect.Section.Fraction);
            writer.Write((byte)((effect.IsShear ? 2 : 0) + (effect.Sign < 0 ? 1 : 0)));
            foreach ((double allowance, string name) in effect.Cases)
            {
                writer.Write(allowance);
                writer.Write((ushort)names.IndexOf(name));
            }
        }

        return stream.ToArray();
    }

    public LimitedEffect[] Limits(int index) =>
        [
            .. effects.Select(
                (effect, i) =>
                    new LimitedEffect(
                        lines.Value[i].Line,
                        lines.Value[i].Peak,
                        Beam.PositionFt(effect.Section),
                        effect.Cases[index].Allowance
                    )
            ),
        ];

    /// <summary>The least safe headway in whole steps, or null if one truck alone is over; and the name of the check that governs.</summary>
    public (int? Steps, string Governs) LeastSteps(int index, IReadOnlyList<AxleTrain> trucks, double stepFt)
    {
        (int? steps, int governs) = new HeadwaySearch(Beam, Limits(index), trucks).LeastSteps(stepFt);
        return (steps, effects[governs].Cases[index].Name);
    }

    // Axles that would relieve the effect are left off.
    private Curve LineOf(Effect effect) =>
        (effect.IsShear ? Beam.ShearLine(effect.Section) : Beam.MomentLine(effect.Section))
            .Scaled(effect.Sign)
            .PositivePart();

    /// <summary>One sign of moment or shear at one section.</summary>
    /// <param name="Sign">1 where the effect has the beam's own sign, otherwise -1.</param>
    /// <param name="Cases">In each case, the allowance and the name of the check that sets it.</param>
    public sealed record Effect(
        Section Section,
        bool IsShear,
        int Sign,
        IReadOnlyList<(double Allowance, string Name)> Cases
    );
}
