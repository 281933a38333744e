using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites.Effects;

/// <summary>
/// The axles of one crossing, and their exact peaks on a site's influence lines. It is filled again and again and allocates nothing,
/// which <see cref="Structures.AxleTrain"/> cannot do for millions of trucks.
/// </summary>
public sealed class AxleRow
{
    private double[] kip = new double[32];
    private double[] behindFt = new double[32];
    private int count;

    public AxleRow Clear()
    {
        count = 0;
        return this;
    }

    /// <param name="frontFt">How far its first axle is behind some fixed point of the row.</param>
    public AxleRow Add(SiteTruck truck, double frontFt = 0)
    {
        if (count + truck.Axles > kip.Length)
        {
            Array.Resize(ref kip, 2 * (count + truck.Axles));
            Array.Resize(ref behindFt, kip.Length);
        }

        for (int axle = 0; axle < truck.Axles; axle++)
        {
            frontFt += axle == 0 ? 0 : truck.SpacingFt[axle - 1];

            // The axles of trucks in different lanes interleave.
            int place = count++;
            for (; place > 0 && behindFt[place - 1] > frontFt; place--)
            {
                (kip[place], behindFt[place]) = (kip[place - 1], behindFt[place - 1]);
            }

            (kip[place], behindFt[place]) = (truck.AxleKip[axle], frontFt);
        }

        return this;
    }

    public Peaks PeaksOn(double spanFt)
    {
        // On a simple span the worst position has an axle on the line's peak.
        double moment = 0,
            shear = 0;
        for (int onPeak = 0; onPeak < count; onPeak++)
        {
            (double aheadMoment, double aheadShear) = OneSide(onPeak, -1, spanFt);
            (double behindMoment, double behindShear) = OneSide(onPeak, 1, spanFt);
            moment = double.MaxNative(moment, (kip[onPeak] * spanFt / 4) + aheadMoment + behindMoment);
            shear = double.MaxNative(shear, kip[onPeak] + double.MaxNative(aheadShear, behindShear));
        }

        return new(moment, shear, PierMoment(spanFt));
    }

    /// <summary>The midspan moment at every corner of its history, from an empty span to an empty span.</summary>
    public double[] MomentHistory(double spanFt)
    {
        var history = new double[3 * count];
        for (int i = 0; i < history.Length; i++)
        {
            history[i] = behindFt[i / 3] + (((i % 3) - 1) * spanFt / 2);
        }

        Array.Sort(history);
        for (int i = 0; i < history.Length; i++)
        {
            double moment = 0;
            for (int axle = 0; axle < count; axle++)
            {
                moment += kip[axle] * double.MaxNative(0, (spanFt / 2) - Math.Abs(behindFt[axle] - history[i])) / 2;
            }

            history[i] = moment;
        }

        return history;
    }

    // What the axles on one side of an axle add to the moment with it at midspan, and to the shear with it at a support.
    private (double Moment, double Shear) OneSide(int from, int step, double spanFt)
    {
        double moment = 0,
            shear = 0;
        for (int axle = from + step; axle >= 0 && axle < count; axle += step)
        {
            double leftFt = spanFt - (step * (behindFt[axle] - behindFt[from]));
            if (leftFt <= 0)
            {
                break;
            }

            shear += kip[axle] * leftFt;
            moment += leftFt > spanFt / 2 ? kip[axle] * (leftFt - (spanFt / 2)) : 0;
        }

        return (moment / 2, shear / spanFt);
    }

    // The line is x (L² - x²) / 4L² from each abutment. So the history is a cubic whose first and third terms step as an axle passes a support.
    private double PierMoment(double spanFt)
    {
        ReadOnlySpan<double> slopeSteps = [0.25, 1, 0.25],
            cubicSteps = [-0.25, 0.5, -0.25];
        Span<int> next = [0, 0, 0];
        double c0 = 0,
            c1 = 0,
            c2 = 0,
            c3 = 0,
            peak = 0,
            atFt = behindFt[0],
            perSquare = 1 / (spanFt * spanFt);
        while (next[2] < count)
        {
            (int support, double toFt) = (2, behindFt[next[2]] + (2 * spanFt));
            for (int other = 0; other < 2; other++)
            {
                if (next[other] < count && behindFt[next[other]] + (other * spanFt) < toFt)
                {
                    (support, toFt) = (other, behindFt[next[other]] + (other * spanFt));
                }
            }

            // Where the cubic has its crest; not a number if it has none.
            double length = toFt - atFt,
                crest = c1 / (Math.Sqrt((c2 * c2) - (3 * c3 * c1)) - c2);
            if (crest > 0 && crest < length)
            {
                peak = double.MaxNative(peak, c0 + (crest * (c1 + (crest * (c2 + (crest * c3))))));
            }

            c0 += length * (c1 + (length * (c2 + (length * c3))));
            c1 += length * ((2 * c2) + (3 * c3 * length));
            c2 += 3 * c3 * length;
            peak = double.MaxNative(peak, c0);

            double axleKip = kip[next[support]++];
            (atFt, c1, c3) = (
                toFt,
                c1 + (axleKip * slopeSteps[support]),
                c3 + (axleKip * cubicSteps[support] * perSquare)
            );
        }

        return peak;
    }
}
