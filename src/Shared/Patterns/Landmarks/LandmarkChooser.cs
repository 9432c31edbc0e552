namespace CPcode.Patterns;

/// <summary>Chooses the rarest landmarks of which every match of a pattern has one.</summary>
internal static class LandmarkChooser
{
    // These bound the work for a pattern of any size.
    private const int MaxCuts = 48;
    private const int MaxAlternatives = 16;
    private const int MaxChoicesTried = 3;
    private const int MaxSplitSize = 5000;

    // Below this a rarer landmark saves nothing, and one at a fixed distance from the start is better.
    private const double RareEnough = 1e-6;

    /// <param name="tree">The pattern.</param>
    /// <param name="neighbors">
    /// The bytes that may touch a match, if that is known. Other matches may be passed over.
    /// </param>
    public static Landmark[] Choose(PatternTree tree, ByteSet? neighbors = null)
    {
        PatternNode[] items = [.. Flatten(tree.Root)];
        Option[] best = [Rarest(items, neighbors)];
        if (tree.Root.Size > MaxSplitSize || best[0].Cost <= 10 * RareEnough)
        {
            return [best[0].Landmark];
        }

        IEnumerable<int> choices = Enumerable
            .Range(0, items.Length)
            .Where(index => items[index] is ChoiceNode { Alternatives.Length: <= MaxAlternatives });
        foreach (int index in choices.Take(MaxChoicesTried))
        {
            // One window for unlike alternatives lets their mixtures through as well.
            Option[] split = Array.ConvertAll(((ChoiceNode)items[index]).Alternatives, alternative =>
                Rarest([.. items.Take(index), .. Flatten(alternative), .. items.Skip(index + 1)], neighbors)
            );
            if (2 * split.Sum(option => option.Cost) < best.Sum(option => option.Cost))
            {
                best = split;
            }
        }

        return Array.ConvertAll(best, option => option.Landmark);
    }

    private static IEnumerable<PatternNode> Flatten(PatternNode node) =>
        node switch
        {
            GroupNode group => Flatten(group.Body),
            SequenceNode sequence => sequence.Items.SelectMany(Flatten),
            _ => [node],
        };

    private static Option Rarest(PatternNode[] items, ByteSet? neighbors)
    {
        PatternNode[] edge = neighbors is { } set ? [new ByteNode(set)] : [];
        PatternNode[] framed = [.. edge, .. items, .. edge];
        Option? best = null;
        Extent lead = default;
        for (int cut = 0; cut <= Math.Min(items.Length, MaxCuts) && best is not { Cost: <= RareEnough }; cut++)
        {
            lead = cut == 0 ? lead : lead.Then(Extent.Of(items[cut - 1]));
            ByteSet[] sets = Surroundings.Of(framed, edge.Length + cut);

            // Each start that a landmark leaves open has to be tried.
            double starts = 1 + (Math.Min(lead.Max - lead.Min, 8) / 4.0);
            for (int first = 0; first + Landmark.Length <= sets.Length; first++)
            {
                // Narrow vectors test the core more exactly than the rest.
                double core = TextModel.Frequency(sets, first + Landmark.CoreStart, Landmark.CoreLength);
                double cost = starts * Math.Sqrt(core * TextModel.Frequency(sets, first));
                if (best is null || cost < best.Cost)
                {
                    ByteSet[] window = sets.AsSpan(first, Landmark.Length).ToArray();
                    best = new(new Landmark(window, Landmark.Reach - first, lead.Min, lead.Max, lead.Bytes), cost);
                }
            }
        }

        return best!;
    }

    private sealed record Option(Landmark Landmark, double Cost);
}
