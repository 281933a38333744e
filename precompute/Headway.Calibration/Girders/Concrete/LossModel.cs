using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>How prestress losses are to be figured. Days count from casting.</summary>
/// <param name="Refined">LRFD 5.9.3.4, or else the approximate estimate of 5.9.3.3.</param>
/// <param name="ElasticGains">Whether load that stretches the strands is credited.</param>
/// <param name="DesignFactor">The Service III live-load factor for HL-93.</param>
public sealed record LossModel(
    bool Refined,
    bool ElasticGains,
    double DesignFactor,
    double HumidityPercent,
    double TransferDay,
    double DeckDay,
    double FinalDay
)
{
    internal void Show(Workbook book) =>
        book.Open(
                Topic.Input,
                $"Losses: {(Refined ? "refined" : "approximate")} estimate, {(ElasticGains ? "with" : "without")} elastic gains"
            )
            .Given("Humidity", "H", HumidityPercent, "%")
            .Given("Age at transfer", "t_i", TransferDay, "days")
            .Given("Age when the deck is cast", "t_deck", DeckDay, "days")
            .Given("Final age", "t_f", FinalDay, "days");
}
