using Headway.Calibration.Workings;
using Headway.Cli.Pages;

namespace Headway.Cli.Report;

/// <summary>Lays out a worksheet: its inputs, then a row for each step with its formula, its numbers, its result and its clause.</summary>
internal static class WorksheetView
{
    private const int MostStepsKeptTogether = 10;

    /// <param name="uses">Links to the sheets that its values come from.</param>
    public static Html Draw(Worksheet sheet, string label, Html? uses)
    {
        Html[] givens = [.. sheet.Steps.Where(step => step.IsGiven).Select(Given)];
        Html[] rows = [.. sheet.Steps.Where(step => !step.IsGiven).Select(Row)];
        Html from = uses == null ? Html.Empty : Html.Of($"<small>with values from {uses}</small>");
        Html inputs = givens.Length == 0 ? Html.Empty : Html.Of($"<ul class=\"givens\">{givens}</ul>");
        Html steps =
            rows.Length == 0
                ? Html.Empty
                : Html.Of(
                    $"""
                    <div class="scroll"><table class="steps"><colgroup><col style="width:25%"><col><col style="width:14%"><col style="width:12%"></colgroup>
                    <thead><tr><th scope="col">Sheet {label}</th><th scope="col">Formula and numbers</th><th scope="col" class="number">Result</th><th scope="col">Clause</th></tr></thead>
                    <tbody>{rows}</tbody></table></div>
                    """
                );
        return Html.Of(
            $"""
            <section class="sheet{(
                rows.Length <= MostStepsKeptTogether ? " whole" : ""
            )}" id="{label}"><h3><span class="label">{label}</span> {Notation.Set(sheet.Title)} {from}</h3>
            {inputs}{steps}</section>
            """
        );
    }

    private static Html Given(Step step) =>
        Html.Of(
            $"<li><span>{step.Meaning}</span><span>{Notation.Set(step.Symbol)} = {Formula.Print(step.Value)} {step.Unit}</span></li>"
        );

    private static Html Row(Step step)
    {
        Html numbers = Html.Of(
            $"<span class=\"numbers\">{(step.IsTest ? "" : "= ")}{Notation.Set(step.Numbers)}</span>"
        );
        Html formula = Notation.Set(step.Formula.Replace(" × ", "·"));
        Html calculation =
            step.IsTest ? Html.Of($"{formula}: {numbers}")
            : step.Numbers.Length == 0 ? Html.Of($"{Notation.Set(step.Symbol)}: <i>{formula}</i>")
            : step.Numbers == step.Formula ? Html.Of($"{Notation.Set(step.Symbol)} {numbers}")
            : Html.Of($"{Notation.Set(step.Symbol)} = {formula} {numbers}");
        string result =
            !step.IsTest ? Formula.Print(step.Value)
            : step.Value == 1 ? "yes"
            : "no";
        return Html.Of(
            $"<tr><td>{Notation.Set(step.Meaning)}</td><td>{calculation}</td><td class=\"result\"><b>{result}</b> <span>{step.Unit}</span></td><td>{step.Clause}</td></tr>\n"
        );
    }
}
