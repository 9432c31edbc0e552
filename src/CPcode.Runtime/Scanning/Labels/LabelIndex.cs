using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Finds labels as whole words, by walking a trie from each word that could start one. Threads share it.
/// </summary>
internal sealed class LabelIndex
{
    /// <summary>The most bytes of text that are read for one label.</summary>
    public const int LongestLabel = 192;

    private const int Root = 0;
    private const int MostSymbols = 63;
    private const int LongestGap = 3;

    private readonly LabelTrie _trie = new();
    private readonly List<Label?> _labels = [null];
    private readonly LabelFilter _filter = new();
    private readonly int _rules;

    private LabelIndex(int rules) => _rules = rules;

    /// <summary>
    /// The labels that all text is searched for: the rules' own, their fields' names, and well-known calls.
    /// </summary>
    public static LabelIndex OfOwn(CpRule[] rules)
    {
        var index = OfNames(rules);
        foreach (var call in Array.Exists(rules, rule => rule.Definition.Fields.Count > 0) ? KnownCall.All : [])
        {
            foreach (var word in call.Words.Split(','))
            {
                index.Add(Encoding.UTF8.GetBytes(word)).Call = call;
            }
        }

        return index;
    }

    /// <summary>All labels, for reading a name or the words around a hit.</summary>
    public static LabelIndex OfAll(CpRule[] rules)
    {
        var index = OfNames(rules);
        for (var rule = 0; rule < rules.Length; rule++)
        {
            index.Add(rules[rule].Definition.OtherLabels, label => label.Give(rule, Role.Other));
        }

        foreach (var word in Vocabulary.Identifiers)
        {
            index.Add(Encoding.UTF8.GetBytes(word)).IsRival = true;
        }

        return index;
    }

    /// <summary>Adds the labels that lie in a range of a text.</summary>
    public void Find(ReadOnlySpan<byte> text, int from, int length, LabelMatches matches) =>
        Find(text, from, length, length, matches);

    /// <summary>Adds the labels that start in a range of a text.</summary>
    /// <param name="text">The text, which may be followed by bytes that are not part of it.</param>
    /// <param name="from">The first start to try.</param>
    /// <param name="to">The first start not to try.</param>
    /// <param name="length">The text's own length.</param>
    /// <param name="matches">The list to add to.</param>
    [SkipLocalsInit]
    public void Find(ReadOnlySpan<byte> text, int from, int to, int length, LabelMatches matches)
    {
        const int Batch = LabelFilter.MostBlocks * LabelFilter.Step;
        Unsafe.SkipInit(out Blocks room);
        for (; from < to; from += Batch)
        {
            var block = from;
            foreach (var candidates in _filter.Candidates(text, new(from, Math.Min(to, from + Batch)), length, room))
            {
                for (var starts = candidates; starts != 0; starts &= starts - 1)
                {
                    Walk(text[..length], block + BitOperations.TrailingZeroCount(starts), matches);
                }

                block += LabelFilter.Step;
            }
        }
    }

    private static LabelIndex OfNames(CpRule[] rules)
    {
        var index = new LabelIndex(rules.Length);
        for (var rule = 0; rule < rules.Length; rule++)
        {
            var definition = rules[rule].Definition;

            // Prompts add the rules for people, whose "address" must not take "my SSN
            // for the address is ..." from its rule.
            var competes = !rules[rule].Tags.Contains("people");
            index.Add(definition.Fields, label => AddOnce(label.FieldOwners, rule));
            index.Add(definition.Labels, label =>
            {
                label.Give(rule, Role.Own);
                label.IsRival |= competes;
                if (definition.LabeledPatterns.Count > 0)
                {
                    AddOnce(label.PatternOwners, rule);
                }
            });
        }

        return index;

        static void AddOnce(List<int> owners, int rule)
        {
            if (!owners.Contains(rule))
            {
                owners.Add(rule);
            }
        }
    }

    private static void AddIfWholeWord(ReadOnlySpan<byte> text, int start, int end, Label label, LabelMatches matches)
    {
        if (label.IsCutShort)
        {
            matches.Add(new(start, end, label, end));
            return;
        }

        var wordEnd = end;

        var isInWord = char.IsAsciiLetterLower(text.At(end));
        if (isInWord || !LabelSymbols.EndsWord(text, end))
        {
            var hasSuffix =
                char.IsAsciiLetter(text.At(end)) && Vocabulary.Suffixes.Has(LabelSymbols.NextWord(text, ref end));
            isInWord = !hasSuffix || !LabelSymbols.EndsWord(text, end);
        }

        if (!isInWord && LabelSymbols.StartsWord(text, start) && !StartsHexNumber(text, start, end))
        {
            matches.Add(new(start, end, label, wordEnd));
        }
    }

    /// <summary>
    /// Whether letters such as "cc" start a hash or a group of a UUID, and are not
    /// written onto a number that they name.
    /// </summary>
    private static bool StartsHexNumber(ReadOnlySpan<byte> text, int start, int end)
    {
        const int ShortestNumber = 9;
        var digitsEnd = text.Skip(end, 32, Chars.Digit);
        if (digitsEnd == end || text.Skip(start, end - start, Chars.Hex) != end)
        {
            return false;
        }

        var next = text.At(digitsEnd);
        var isWholeNumber = digitsEnd - end >= ShortestNumber;
        var isNumberedName = digitsEnd == end + 1 && next != '-';
        return char.IsAsciiLetter(next) || (!isWholeNumber && !isNumberedName);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Walk(ReadOnlySpan<byte> text, int start, LabelMatches matches)
    {
        var limit = Math.Min(text.Length, start + LongestLabel);
        var node = Root;
        var position = start;
        var symbols = 0;
        var gapLength = 0;
        ulong gaps = 0;
        while (position < limit && gapLength <= LongestGap)
        {
            var symbol = LabelSymbols.Read(text, ref position);
            if (symbol == LabelSymbols.Gap)
            {
                gaps |= 1UL << symbols;
                gapLength++;
                continue;
            }

            if (symbol != LabelSymbols.Accent)
            {
                node = _trie.ChildOf(node, symbol);
                symbols++;
            }

            if (node == Root)
            {
                return;
            }

            gapLength = 0;
            if (_labels[node] is { } label && (gaps & ~label.Gaps) == 0)
            {
                AddIfWholeWord(text, start, position, label, matches);
            }
        }
    }

    private void Add(CpList labels, Action<Label> give)
    {
        foreach (var value in labels)
        {
            var label = value.AsString().GetValueOrDefault().Span;
            if (Ascii.IsValid(label))
            {
                give(Add(label));
                continue;
            }

            var text = Folding.Fold(label).ToString().ToLowerInvariant();
            give(Add(Encoding.UTF8.GetBytes(text)));

            // A keyboard without umlauts writes an e after the vowel.
            var typed = text.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue").Replace("ß", "ss");
            give(Add(Encoding.UTF8.GetBytes(typed)));
        }
    }

    private Label Add(ReadOnlySpan<byte> text)
    {
        Span<int> symbols = stackalloc int[MostSymbols];
        var (node, count) = (Root, 0);
        ulong gaps = 0;
        var position = 0;
        while (position < text.Length && count < MostSymbols)
        {
            var symbol = LabelSymbols.Read(text, ref position);
            if (symbol == LabelSymbols.Gap)
            {
                gaps |= count > 0 ? 1UL << count : 0;
            }
            else if (symbol != LabelSymbols.Accent)
            {
                symbols[count++] = symbol;
                node = AddChild(node, symbol);
            }
        }

        var label = _labels[node];
        if (label is null || (gaps & ~label.Gaps) != 0)
        {
            _filter.Add(symbols[..count], gaps);
        }

        label ??= new(_rules);
        label.Gaps |= gaps;
        label.IsCutShort |= position < text.Length;
        _labels[node] = label;
        return label;
    }

    private int AddChild(int node, int symbol)
    {
        var child = _trie.AddChild(node, symbol);
        if (child == _labels.Count)
        {
            _labels.Add(null);
        }

        return child;
    }

    [InlineArray(LabelFilter.MostBlocks)]
    private struct Blocks
    {
        private ulong _first;
    }
}
