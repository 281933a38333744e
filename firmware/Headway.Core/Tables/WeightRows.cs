using Headway.Core.Advice;
using Headway.Core.Text;

namespace Headway.Core.Tables;

/// <summary>
/// Writes a curve of multiples as rows of weight. The weight is the multiple's reciprocal, which sags below a straight
/// line, so the rows are set close together and a little low.
/// </summary>
internal sealed class WeightRows(JsonWriter json, int aloneKg)
{
    // Between rows the multiple falls by at most a fourteenth. The sag is then under 1 / (4 x 13 x 14) of the weight.
    private const int FallParts = 14;
    private const int SagParts = 4 * (FallParts - 1) * FallParts;

    private int headwayDm;
    private string governs = "";

    /// <summary>That of the last row.</summary>
    public int Multiple { get; private set; } = int.MaxValue;

    public void LevelTo(int toDm)
    {
        if (headwayDm != 0)
        {
            LineTo(toDm, Multiple, governs);
        }
    }

    /// <summary>Does nothing if the rows have come that far already.</summary>
    public void LineTo(int toDm, int toMultiple, string check)
    {
        int fromDm = headwayDm == 0 ? Answer.LeastHeadwayDm - 1 : headwayDm;
        long run = toDm - fromDm,
            fall = Multiple - toMultiple;
        while (headwayDm < toDm)
        {
            long step = fall == 0 ? run : run * Multiple / (FallParts * fall);
            headwayDm = headwayDm == 0 || headwayDm + step >= toDm ? toDm : headwayDm + (step > 0 ? (int)step : 1);
            Multiple = toMultiple + (int)(((fall * (toDm - headwayDm)) + run - 1) / run);
            governs = check;
            long kg = (long)aloneKg * Curves.WholeMultiple * SagParts / ((long)Multiple * (SagParts + 1));
            TableMessage.WriteRow(json, headwayDm, (int)(kg - (kg % Curves.WeightUnitKg)), check);
        }
    }
}
