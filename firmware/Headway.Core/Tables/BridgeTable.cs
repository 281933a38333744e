using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>One bridge of a bundle: what it is, and where its curves lie.</summary>
public sealed class BridgeTable
{
    /// <summary>The flags of a bridge in format 3.</summary>
    public const int RecordFlag = 1;

    /// <inheritdoc cref="RecordFlag"/>
    public const int ContinuousFlag = 2;

    private readonly CurveReader? reader;

    /// <param name="sharedTexts">Null in format 1, which has none.</param>
    /// <param name="limits">Null before format 3.</param>
    internal BridgeTable(BundleCursor cursor, TruckClass[] classes, string[]? sharedTexts, LegalLimits[]? limits)
    {
        Offset = cursor.Position;
        Bytes = cursor.Bytes;
        Classes = classes;
        Id = cursor.Text();
        Name = cursor.Text();
        Basis = (Basis)cursor.U8();
        SpanCount = cursor.U8();
        LengthDm = cursor.U16();
        ReachDm = cursor.U16();
        FrequencyCentiHz = cursor.U16();
        if (cursor.U8() != 0)
        {
            Location = new Location(cursor.I32(), cursor.I32(), (short)cursor.U16(), cursor.U16());
        }

        int flags = limits == null ? 0 : cursor.U8();
        IsContinuous = limits == null ? SpanCount > 1 : (flags & ContinuousFlag) != 0;
        Rule =
            limits == null
                ? new LegalRule(LegalLimits.Federal, false, Answer.NoHeadway, null)
                : ReadRule(cursor, flags, limits);
        Unchecked = cursor.Texts(sharedTexts);
        CheckNames = HasTables ? cursor.Texts(sharedTexts) : new string[0];
        BundleCursor.Require(
            Ids.IsValid(Id) && Basis <= Basis.Screening && SpanCount >= 1 && LengthDm >= Answer.LeastHeadwayDm
        );
        if (HasTables)
        {
            reader =
                sharedTexts == null
                    ? new PlainCurves(cursor, classes.Length, CheckNames.Length)
                    : new PackedCurves(cursor, classes.Length, CheckNames.Length);
            Vehicles = Rule.IsRecord ? new VehicleRows(cursor, this) : null;
            for (int traffic = 0; traffic < MostAloneKg.Length; traffic++)
            {
                MostAloneKg[traffic] = FindMostAloneKg((Traffic)traffic);
            }
        }

        ByteLength = cursor.Position - Offset;
    }

    public string Id { get; }

    public string Name { get; }

    public Basis Basis { get; }

    public int SpanCount { get; }

    /// <summary>Whether any spans may be continuous, so that a longer truck can load them harder.</summary>
    public bool IsContinuous { get; }

    /// <summary>What the bridge says of legal trucks, and why it has no tables if it has none.</summary>
    public LegalRule Rule { get; }

    public bool HasTables => Rule.NoAllowance == null;

    /// <summary>End to end, rounded up. At this headway the trucks cross one at a time.</summary>
    public int LengthDm { get; }

    /// <summary>Trucks this close, or closer, are judged together.</summary>
    public int ReachDm { get; }

    /// <summary>Of the first bending mode.</summary>
    public int FrequencyCentiHz { get; }

    /// <summary>Null if no unit can find the bridge by position.</summary>
    public Location? Location { get; }

    /// <summary>What the calibration could not check.</summary>
    public string[] Unchecked { get; }

    /// <summary>Where the bridge starts in the bundle.</summary>
    public int Offset { get; }

    /// <summary>The bytes that the bridge takes in the bundle.</summary>
    public int ByteLength { get; }

    /// <summary>Where the bridge's exact model lies in the bundle. Core does not read it.</summary>
    public int ExactOffset { get; internal set; }

    /// <summary>0 if there is none.</summary>
    public int ExactLength { get; internal set; }

    internal TruckClass[] Classes { get; }

    internal string[] CheckNames { get; }

    internal byte[] Bytes { get; }

    /// <summary>Only for a bridge that <see cref="HasTables"/>.</summary>
    internal CurveReader Reader => reader!;

    /// <summary>Null unless the tables come from the owner's record.</summary>
    internal VehicleRows? Vehicles { get; }

    /// <summary>By traffic case: no class clears a single truck of more gross weight than this, from any source.</summary>
    internal int[] MostAloneKg { get; } = new int[Words.TrafficCases.Length];

    private static LegalRule ReadRule(BundleCursor cursor, int flags, LegalLimits[] sets)
    {
        LegalLimits limits = sets[cursor.Below(sets.Length)];
        int gapDm = cursor.U16();
        string noAllowance = cursor.Text();
        BundleCursor.Require(flags <= (RecordFlag | ContinuousFlag) && (gapDm == 0 || gapDm >= Answer.LeastHeadwayDm));
        return new LegalRule(
            limits,
            (flags & RecordFlag) != 0,
            gapDm == 0 ? Answer.NoHeadway : gapDm,
            noAllowance.Length == 0 ? null : noAllowance
        );
    }

    // A class weight is at least the gross weight over the sum of the shares, provided that an excess counts in full.
    private int FindMostAloneKg(Traffic traffic)
    {
        long most = 0;
        for (
            int c = 0, block = Reader.FirstClass(traffic);
            c < Classes.Length;
            c++, block = CurveReader.NextClass(Bytes, block)
        )
        {
            int sum = Classes[c].ShareSum > TruckClass.WholeShare ? Classes[c].ShareSum : TruckClass.WholeShare;
            int factor = Reader.ExcessFactor(block, traffic, 1),
                excess = factor < Curves.WholeExcessFactor ? factor : Curves.WholeExcessFactor;
            long kg =
                (long)Reader.AloneKg(block, traffic, out _)
                * sum
                * Curves.WholeExcessFactor
                / (TruckClass.WholeShare * excess);
            most = kg > most ? kg : most;
        }

        most = ((most + 1) * (Curves.WholeGain + byte.MaxValue) / Curves.WholeGain) + 1;
        return most < int.MaxValue ? (int)most : int.MaxValue;
    }
}
