using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Merges many landmarks into a few, so that as little text as possible passes by mistake.</summary>
internal static class Buckets
{
    /// <summary>The sets of one bucket after another.</summary>
    public static ByteSet[] Merge(Landmark[] landmarks, int count)
    {
        var sets = new ByteSet[count * Landmark.Length];
        var frequencies = new double[count];
        var merged = new ByteSet[Landmark.Length];
        var used = 0;
        foreach (var landmark in MostFrequentFirst(landmarks))
        {
            var best = 0;
            var leastGrowth = double.MaxValue;
            double bestFrequency = 0;
            for (var bucket = 0; bucket <= used && bucket < count; bucket++)
            {
                Unite(landmark, sets, bucket, merged, 0);
                var frequency = Frequency(merged);
                var growth = frequency - frequencies[bucket];
                if (growth < leastGrowth)
                {
                    (best, leastGrowth, bestFrequency) = (bucket, growth, frequency);
                }
            }

            Unite(landmark, sets, best, sets, best * Landmark.Length);
            frequencies[best] = bestFrequency;
            used = Math.Max(used, best + 1);
        }

        return sets;
    }

    /// <summary>
    /// Logs and tables are mostly numbers and hex, and a bucket that suits only prose lets half of them through.
    /// </summary>
    private static double Frequency(ByteSet[] sets) => TextModel.Frequency(sets, 0) + TextModel.FrequencyInData(sets);

    // Rare ones then find out whether a wide bucket already lets them through.
    private static Landmark[] MostFrequentFirst(Landmark[] landmarks)
    {
        var ranked = Array.ConvertAll(landmarks, landmark => new Ranked(landmark, Frequency(landmark.Sets)));
        Array.Sort(ranked, (a, b) => b.Frequency.CompareTo(a.Frequency));
        return Array.ConvertAll(ranked, item => item.Landmark);
    }

    private static void Unite(Landmark landmark, ByteSet[] sets, int bucket, ByteSet[] target, int first)
    {
        for (var offset = 0; offset < Landmark.Length; offset++)
        {
            target[first + offset] = sets[(bucket * Landmark.Length) + offset] | landmark.Sets[offset];
        }
    }

    private sealed record Ranked(Landmark Landmark, double Frequency);
}
