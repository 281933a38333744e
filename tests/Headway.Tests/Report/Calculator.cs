using System.Text.RegularExpressions;

namespace Headway.Tests.Report;

/// <summary>The second engineer's calculator. It knows nothing of bridges, and works only from the digits that are printed.</summary>
internal sealed partial class Calculator
{
    // Half a unit in the fifth digit of 1.0000.
    private const double Rounding = 5e-5;

    private readonly string[] tokens;
    private readonly int nudged;
    private int next;

    private Calculator(string[] tokens, int nudged) => (this.tokens, this.nudged) = (tokens, nudged);

    /// <summary>The value of an expression, and the most that the rounding of its numbers can have moved it.</summary>
    public static (double Value, double Error) Evaluate(string expression)
    {
        string[] tokens = [.. Tokens().Matches(expression).Select(match => match.Value)];
        double value = new Calculator(tokens, -1).Whole();
        IEnumerable<int> numbers = Enumerable
            .Range(0, tokens.Length)
            .Where(i => char.IsDigit(tokens[i][0]) && (i == 0 || tokens[i - 1] != "^"));
        return (
            value,
            numbers.Sum(i => Math.Abs(new Calculator(tokens, i).Whole() - value)) + (Rounding * Math.Abs(value)) + 1e-8
        );
    }

    /// <summary>Whether an expression gives a result, to within its rounding. A comparison gives 1 or 0.</summary>
    public static bool Gives(string expression, double result)
    {
        if (expression.Split('≤') is [string left, string right])
        {
            (double room, double doubt) = Evaluate($"{right} − ({left})");
            return Math.Abs(room) <= doubt || room > 0 == (result == 1);
        }

        (double value, double error) = Evaluate(expression);
        return value == result || Math.Abs(value - result) <= error;
    }

    [GeneratedRegex(@"\d+(\.\d+)?|[a-z]+|\S")]
    private static partial Regex Tokens();

    private double Whole() =>
        Sum() is double value && next == tokens.Length ? value : throw new FormatException(string.Join(' ', tokens));

    private bool Take(string token)
    {
        bool found = next < tokens.Length && tokens[next] == token;
        next += found ? 1 : 0;
        return found;
    }

    private double Sum()
    {
        double value = Product();
        for (
            int sign;
            (
                sign =
                    Take("+") ? 1
                    : Take("−") ? -1
                    : 0
            ) != 0;

        )
        {
            value += sign * Product();
        }

        return value;
    }

    private double Product()
    {
        double value = Power();
        for (bool times; (times = Take("×")) || Take("/"); )
        {
            value = times ? value * Power() : value / Power();
        }

        return value;
    }

    private double Power()
    {
        if (Take("−"))
        {
            return -Power();
        }

        double value = Atom();
        return Take("^") ? Math.Pow(value, Power())
            : Take("°") ? double.DegreesToRadians(value)
            : value;
    }

    private double Atom()
    {
        int index = next++;
        return tokens[index] switch
        {
            "(" => Rest().Single(),
            "π" => Math.PI,
            "√" => Math.Sqrt(Atom()),
            "abs" => Math.Abs(Atom()),
            "tan" => Math.Tan(Atom()),
            "ln" => Math.Log(Atom()),
            "log" => Math.Log10(Atom()),
            "min" when Take("(") => Rest().Min(),
            "max" when Take("(") => Rest().Max(),
            string number => double.Parse(number) * (index == nudged ? 1 + Rounding : 1),
        };
    }

    // The values up to a closing bracket.
    private List<double> Rest()
    {
        List<double> values = [Sum()];
        while (Take(","))
        {
            values.Add(Sum());
        }

        return Take(")") ? values : throw new FormatException(string.Join(' ', tokens));
    }
}
