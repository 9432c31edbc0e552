using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>The labels that a name holds, for any rule.</summary>
/// <param name="HasLabel">Whether it has one of any kind.</param>
/// <param name="HasOwnLabel">Whether it has one that names some rule's values.</param>
/// <param name="OtherWords">How many words it has besides labels and words such as "number".</param>
internal readonly record struct NameSurvey(bool HasLabel, bool HasOwnLabel, int OtherWords)
{
    public bool IsMostlyLabel => OtherWords <= 1;
}

/// <summary>Reads what the name of a field says that its value is.</summary>
internal sealed class NameReader(RuleSet rules)
{
    private static readonly ByteSet AfterLastWord = Chars.Digit | Chars.Of(" _-.:[]*?");

    private readonly LabelMatches _matches = new();
    private long _lastId;

    /// <summary>A number that no other name of this session has.</summary>
    public long NextId() => ++_lastId;

    public bool HasLabel(ReadOnlySpan<byte> text) => !Find(text).IsEmpty;

    /// <summary>
    /// Lists the rules whose labeled patterns a name may label, and those whose <c>DLP_FIELDS</c> it ends in.
    /// </summary>
    public void FindRules(ReadOnlySpan<byte> name, List<int> patternRules, List<int> fieldRules)
    {
        patternRules.Clear();
        fieldRules.Clear();
        var lastWordEnd = name.SkipBack(name.Length, name.Length, AfterLastWord);
        foreach (var match in Find(name))
        {
            var isPlural = match.End == match.WordEnd + 1 && (name[match.WordEnd] | 0x20) == 's';
            var endsName = match.End >= lastWordEnd && (match.End == match.WordEnd || isPlural);
            AddNew(patternRules, match.Label.PatternOwners);
            if (endsName)
            {
                AddNew(fieldRules, match.Label.FieldOwners);
            }
        }

        static void AddNew(List<int> list, List<int> rules)
        {
            foreach (var rule in rules)
            {
                if (!list.Contains(rule))
                {
                    list.Add(rule);
                }
            }
        }
    }

    public NameSurvey Survey(ReadOnlySpan<byte> name)
    {
        var (hasOwnLabel, otherWords, covered) = (false, 0, 0);
        var matches = Find(name);
        foreach (var (start, end, label, _) in matches)
        {
            hasOwnLabel |= label.NamesValues;
            otherWords += start > covered ? CountWords(name[covered..start]) : 0;
            covered = Math.Max(covered, end);
        }

        return matches.IsEmpty ? default : new(true, hasOwnLabel, otherWords + CountWords(name[covered..]));
    }

    /// <summary>
    /// The last label decides, as in <c>order_card</c> and <c>card_order</c>. The result is never
    /// <see cref="Role.Rival"/>.
    /// </summary>
    public Role Judge(ReadOnlySpan<byte> name, int rule)
    {
        var last = default(Mention);
        foreach (var mention in new Mentions(name, Find(name), rule))
        {
            var isOrdinaryWord =
                Vocabulary.Everyday.Has(name[mention.Start..mention.End]) && StartsWithOtherWord(name[mention.End..]);
            var leavesOwn =
                last.Role == Role.Own && (mention.Role == Role.Rival || IsAside(name[last.End..mention.Start]));
            last = isOrdinaryWord || leavesOwn ? last : mention;
        }

        var isOther = last.Role == Role.Other && !EndsInFreeText(name[last.End..]);
        return isOther || last.Role == Role.Own ? last.Role : Role.None;
    }

    private static int CountWords(ReadOnlySpan<byte> text)
    {
        var (count, position) = (0, 0);
        while (LabelSymbols.NextWord(text, ref position) is { IsEmpty: false } word)
        {
            count += Vocabulary.Links.Has(word) || Vocabulary.Neutral.Has(word) ? 0 : 1;
        }

        return count;
    }

    private static bool StartsWithOtherWord(ReadOnlySpan<byte> rest)
    {
        var position = 0;
        var word = LabelSymbols.NextWord(rest, ref position);
        var isNext = !rest[..(position - word.Length)].ContainsAny("/(,"u8);
        return isNext
            && CountWords(word) > 0
            && !Vocabulary.Conjunctions.Has(word)
            && !Vocabulary.Prepositions.Has(word);
    }

    /// <summary>
    /// Whether what follows a gap only says more of the label before it, as in "card used for order".
    /// </summary>
    private static bool IsAside(ReadOnlySpan<byte> gap)
    {
        var position = 0;
        while (LabelSymbols.NextWord(gap, ref position) is { IsEmpty: false } word)
        {
            if (Vocabulary.Prepositions.Has(word) || Vocabulary.Conjunctions.Has(word))
            {
                return true;
            }
        }

        return gap.ContainsAny("(/"u8);
    }

    private static bool EndsInFreeText(ReadOnlySpan<byte> rest)
    {
        var (isFreeText, position) = (false, 0);
        while (LabelSymbols.NextWord(rest, ref position) is { IsEmpty: false } word)
        {
            isFreeText = Vocabulary.FreeText.Has(word);
        }

        return isFreeText;
    }

    private ReadOnlySpan<LabelMatches.Match> Find(ReadOnlySpan<byte> name)
    {
        _matches.Clear();
        rules.Labels.Find(name, 0, name.Length, _matches);
        return _matches.All;
    }
}
