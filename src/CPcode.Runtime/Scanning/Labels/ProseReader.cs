using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Finds the word that labels a hit in prose: on its line, or on the last one with text.</summary>
internal sealed class ProseReader(RuleSet rules)
{
    // The most bytes between a label and its value: on one line, over a line's end, and where the label comes second.
    private const int LineReach = 80;
    private const int NextLineReach = 2 * LineReach;
    private const int BackwardReach = 40;
    private const int LongestLabel = 48;

    /// <summary>How far after a label's start a hit that it names may start.</summary>
    public const int ForwardReach = NextLineReach + LongestLabel;

    /// <summary>How far before a label's start a hit that it names may start.</summary>
    public const int BackReach = BackwardReach + 88;

    private static readonly ByteSet AfterLabel = Chars.Letter | Chars.Of(" _.#\"'");
    private static readonly ByteSet InTagName = Chars.Alphanumeric | Chars.Of("_-.:");

    private readonly LabelMatches _before = new();
    private readonly LabelMatches _nearby = new();

    // Several rules often ask about one place.
    private (long Origin, int Start) _searched;

    public void Restart() => _searched = (-1, 0);

    /// <summary>
    /// Whether one of the rule's labels stands shortly before a hit. It is quicker than <see cref="Judge"/>.
    /// </summary>
    public bool MayHaveLabelBeside(TextWindow window, Hit hit)
    {
        _nearby.Clear();
        rules.Labels.Find(window.PaddedText, Math.Max(0, hit.Start - LongestLabel), hit.Start, _nearby);
        foreach (var match in _nearby.All)
        {
            if (match.Label.RoleFor(hit.Rule) == Role.Own)
            {
                return true;
            }
        }

        return false;
    }

    public Evidence Judge(TextWindow window, Hit hit)
    {
        var text = window.Text[..hit.Start];
        if (_searched != (window.Origin, hit.Start))
        {
            _searched = (window.Origin, hit.Start);
            _before.Clear();
            var from = Math.Max(0, hit.Start - NextLineReach - LongestLabel);
            rules.Labels.Find(window.PaddedText, from, hit.Start, _before);
        }

        var (own, nearest) = Nearest(window.Text, hit);
        var kind = KindOf(text, own, nearest, window.Text[hit.Start..hit.End]);
        if (kind == EvidenceKind.None && NamedAfter(window, hit) is { Role: Role.Own } later)
        {
            return new(EvidenceKind.Near, window.Borrow(later.Start, later.End).Memory);
        }

        // "My card for this order is ..." is about a card, although another label is nearer.
        if (kind == EvidenceKind.Other && HasOwnInSentence(window, hit, own))
        {
            var goesOn = own.Role == Role.Own && !Gaps.ChangesSubject(text[own.End..nearest.Start]);
            kind = goesOn && !Gaps.HasNumberWord(text[nearest.End..]) ? EvidenceKind.Near : EvidenceKind.Rival;
        }

        var named = kind is EvidenceKind.Near or EvidenceKind.Beside ? own : nearest;
        var isNamed = kind != EvidenceKind.None || IsNearOnLine(text[named.End..]);
        return new(kind, isNamed ? window.Borrow(named.Start, named.End).Memory : default);
    }

    private static bool IsNearOnLine(ReadOnlySpan<byte> gap) => gap.Length <= LineReach && !gap.Contains((byte)'\n');

    private static EvidenceKind KindOf(ReadOnlySpan<byte> text, Mention own, Mention nearest, ReadOnlySpan<byte> value)
    {
        if (nearest.Role is Role.Other or Role.Rival)
        {
            var gap = text[nearest.End..];
            var isBeside = Gaps.IsLink(gap, crossesCells: false);
            if (isBeside && nearest.Role == Role.Other)
            {
                return Names(text, nearest, value) ? EvidenceKind.Other : EvidenceKind.Rival;
            }

            var takesOver = own.Role != Role.Own || Gaps.ChangesSubject(text[own.End..nearest.Start]);
            if (takesOver || (isBeside && Gaps.HasNumberWord(gap)))
            {
                return isBeside ? EvidenceKind.Rival : EvidenceKind.None;
            }
        }

        if (own.Role != Role.Own)
        {
            return EvidenceKind.None;
        }

        if (Gaps.IsLink(text[own.End..], crossesCells: true))
        {
            return EvidenceKind.Beside;
        }

        return Reaches(text[own.End..]) ? EvidenceKind.Near : EvidenceKind.None;
    }

    /// <summary>"Order no. 4111 ..." names an order, but "for my order: 4111 ..." says how to pay for one.</summary>
    private static bool Names(ReadOnlySpan<byte> text, Mention label, ReadOnlySpan<byte> value)
    {
        var gap = text[label.End..];
        if (Gaps.HasNumberWord(gap))
        {
            return true;
        }

        var followsWord = text.At(label.Start - 1) == ' ' && char.IsAsciiLetter(text.At(label.Start - 2));
        var leadsOn = followsWord && gap.Contains((byte)':') && !gap.ContainsAny("\"'"u8);
        return !leadsOn && !value.Contains((byte)' ');
    }

    private static bool Reaches(ReadOnlySpan<byte> gap)
    {
        var lineEnd = gap.IndexOfLineEnd();
        if (lineEnd < 0)
        {
            var hasOwnKey = Gaps.HasNumber(gap) && gap.TrimEnd(" \"'"u8) is [.., (byte)':' or (byte)'='];
            return gap.Length <= LineReach && !hasOwnKey && !Gaps.StartsOtherSentence(gap);
        }

        // A label that has a number on its own line is not about the lines below.
        var lineStart = gap.LastLineStart();
        var isNextLine = !Gaps.HasText(gap[lineEnd..lineStart]);
        return isNextLine
            && gap.Length <= NextLineReach
            && gap.Length - lineStart <= LineReach
            && !Gaps.HasNumber(gap[..lineEnd]);
    }

    /// <summary>
    /// Whether a label is only an ordinary word here, as in "a sin to miss", and not in "SIN to use" or "my sin is".
    /// </summary>
    private static bool IsOrdinaryWord(ReadOnlySpan<byte> text, Mention mention)
    {
        var word = text[mention.Start..mention.End];
        if (!Vocabulary.Everyday.Has(word) || !word.ContainsAnyInRange((byte)'a', (byte)'z'))
        {
            return false;
        }

        var next = text.Skip(mention.End, 1, ",."u8) + 1;
        var isWord = text.At(next - 1) == ' ' && char.IsAsciiLetter(text.At(next));
        return isWord
            && !char.IsAsciiDigit(text.At(text.Skip(next, 8, Chars.Letter)))
            && !Vocabulary.Links.Has(LabelSymbols.NextWord(text, ref next));
    }

    private static bool IsInEndTag(ReadOnlySpan<byte> text, Mention mention) =>
        text[..text.SkipBack(mention.Start, LongestLabel, InTagName)].EndsWith("</"u8);

    /// <summary>The rule's last own label before a hit, and the last of any kind.</summary>
    private (Mention Own, Mention Nearest) Nearest(ReadOnlySpan<byte> text, Hit hit)
    {
        var (own, nearest) = (default(Mention), default(Mention));
        foreach (var mention in new Mentions(text, _before.All, hit.Rule))
        {
            if (IsOrdinaryWord(text[..hit.Start], mention) || IsInEndTag(text, mention))
            {
                continue;
            }

            var isAlternative = nearest.Role == Role.Own && Mentions.Joins(text[nearest.End..mention.Start]);
            nearest = isAlternative ? nearest with { End = mention.End } : mention;
            own = nearest.Role == Role.Own ? nearest : own;
        }

        return (own, nearest);
    }

    /// <summary>Whether the sentence of a hit has one of its rule's labels, before it or after it.</summary>
    private bool HasOwnInSentence(TextWindow window, Hit hit, Mention before)
    {
        var text = window.Text;
        if (before.Role == Role.Own && !Gaps.EndsSentence(text[before.End..hit.Start]))
        {
            return true;
        }

        _nearby.Clear();
        rules.Labels.Find(window.PaddedText, hit.End, Math.Min(text.Length, hit.End + NextLineReach), _nearby);
        foreach (var mention in new Mentions(text, _nearby.All, hit.Rule))
        {
            if (mention.Role == Role.Own && !IsOrdinaryWord(text, mention))
            {
                return !Gaps.EndsSentence(text[hit.End..mention.Start]);
            }
        }

        return false;
    }

    /// <summary>The label just after a hit, as in "... is my SSN", unless that has a value of its own.</summary>
    private Mention NamedAfter(TextWindow window, Hit hit)
    {
        var text = window.Text[..Math.Min(window.Length, hit.End + BackwardReach + LongestLabel)];
        var line = text.After(hit.End, BackwardReach + LongestLabel);
        var length = line.IndexOfLineEnd();
        _nearby.Clear();
        rules.Labels.Find(window.PaddedText, hit.End, hit.End + (length < 0 ? line.Length : length), _nearby);
        foreach (var mention in new Mentions(text, _nearby.All, hit.Rule))
        {
            var gap = text[hit.End..mention.Start];
            var endsSentence = gap.IndexOf(". "u8) >= 0 || gap.ContainsAny("!?"u8);
            var isNear = gap.Length <= BackwardReach && !gap.HasDigit() && !endsSentence;
            var rest = text.After(mention.End, 16);
            var next = rest.Skip(0, rest.Length, AfterLabel);
            var hasValue = rest.At(next) is ':' or '=' or '>' || Gaps.HasNumber(text.After(mention.End + next, 3));
            if (!isNear || mention.Role == Role.Own)
            {
                return isNear && !hasValue && !IsOrdinaryWord(text, mention) ? mention : default;
            }
        }

        return default;
    }
}
