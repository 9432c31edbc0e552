using System.Runtime.InteropServices;
using CPcode.Rules.Names;

namespace CPcode.NameTrainer;

/// <summary>A document with its variants.</summary>
/// <param name="Documents">All of them.</param>
/// <param name="Typical">
/// How many of the first the second network learns from. Made-up text has more names than real text, and easier ones,
/// so all of it would inflate the confidence.
/// </param>
internal sealed record Family(Document[] Documents, int Typical)
{
    /// <summary>0 or 1. All variants of a document are in the same half.</summary>
    public int Half { get; init; }
}

/// <summary>
/// Trains both networks. The second must learn from the mistakes that the first makes on new text. So each half of the
/// documents is read by a network that has learnt from the other half alone.
/// </summary>
internal static class Training
{
    /// <param name="families">The documents.</param>
    /// <param name="lexicon">The model's lexicon.</param>
    /// <param name="random">Shuffles.</param>
    /// <param name="writer">Gets the networks.</param>
    public static void Run(List<Family> families, Lexicon lexicon, Random random, BinaryWriter writer)
    {
        Document[][] halves = [Half(0), Half(1)];
        var words = Array.ConvertAll(halves, half => half.SelectMany(document => WordsOf(document, lexicon)).ToArray());
        List<Example> mentions = [];
        for (var index = 0; index < halves.Length; index++)
        {
            var network = new Network(new(new MemoryStream(TrainWords(words[1 - index]))));
            mentions.AddRange(Typical(index).SelectMany(document => MentionsOf(document, lexicon, network)));
        }

        writer.Write(TrainWords([.. words[0], .. words[1]]));
        writer.Write(NetworkTrainer.Train([.. mentions], dropout: 0.1f, labelNoise: 0, epochs: 2, random));

        Document[] Half(int half) =>
            [.. families.Where(family => family.Half == half).SelectMany(family => family.Documents)];

        IEnumerable<Document> Typical(int half) =>
            families.Where(family => family.Half == half).SelectMany(family => family.Documents.Take(family.Typical));

        byte[] TrainWords(Example[] examples) =>
            NetworkTrainer.Train(examples, dropout: 0.45f, labelNoise: 0.01f, epochs: 3, random);
    }

    private static List<Example> WordsOf(Document document, Lexicon lexicon)
    {
        var (text, isName) = document.Unmark();
        List<Token> list = [];
        new Tokenizer(text, lexicon, list).Run();
        var tokens = CollectionsMarshal.AsSpan(list);
        List<Example> examples = [];
        Span<ushort> rows = stackalloc ushort[FeatureList.Capacity];
        for (var index = 0; index < tokens.Length; index++)
        {
            if (WordFeatures.MayBeName(tokens[index], text))
            {
                examples.Add(new([.. WordFeatures.Of(text, tokens, index, rows)], isName[tokens[index].Start]));
            }
        }

        return examples;
    }

    private static List<Example> MentionsOf(Document document, Lexicon lexicon, Network network)
    {
        var (text, isName) = document.Unmark();
        var passage = new Passage();
        passage.Read(text, lexicon, network);
        List<Example> examples = [];
        Span<ushort> rows = stackalloc ushort[FeatureList.Capacity];
        for (var index = 0; index < passage.Candidates.Length; index++)
        {
            var word = passage.Candidates[index];
            if (MentionFeatures.Of(passage, index, rows) is not [] and var features)
            {
                examples.Add(new([.. features], isName[passage.Tokens[word.Token].Start], word.LogOdds));
            }
        }

        return examples;
    }
}
