using System.Text.Unicode;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Decides what one reading's text calls a hit, by its fields, by prose, and by the list that it goes on.</summary>
/// <remarks>It must be asked in order of position.</remarks>
internal sealed class LabelResolver(Reading reading, RuleSet rules)
{
    private const int LongestListGap = 300;
    private const int WordsBeforeRun = 48;
    private const int MostBytesPerChar = 3;

    // What the host, or the field that held the base64, calls the whole text.
    private readonly NameList _outerName = new();
    private Trust _outerTrust;

    // Most texts never need these.
    private Tools? _tools;
    private bool _isUsed;

    private Tools Used
    {
        get
        {
            _isUsed = true;
            _tools ??= new(rules);
            return _tools;
        }
    }

    private TextWindow Window => reading.Window;

    public void Restart(bool keepsHeadings)
    {
        _outerName.Clear();
        if (_isUsed)
        {
            _tools!.Restart(keepsHeadings);
            _isUsed = keepsHeadings;
        }
    }

    public void SetOuterName(ReadOnlySpan<char> name)
    {
        Span<byte> bytes = stackalloc byte[NameList.LongestName];
        var end = name[Math.Max(0, name.Length - (bytes.Length / MostBytesPerChar))..];
        Utf8.FromUtf16(end, bytes, out _, out var length);
        var foldedLength = Folding.FoldInPlace(bytes[..length], map: null, position: 0);
        SetOuterName(bytes[..foldedLength], Trust.Certain);
    }

    /// <summary>Gives the name of the field that holds a run of base64 to the resolver of its text.</summary>
    public void LendFieldName(int start, Reading run)
    {
        if (!rules.HasLabels)
        {
            return;
        }

        var text = Window.Text;
        var padding = text.Skip(start, FieldFinder.Reach / 2, Chars.AnyBase64);
        var end = text.Skip(padding, 2, "="u8);
        if (!TryLend(Window.Origin + start, Window.Origin + end, run.Labels))
        {
            var words = text.Before(start, WordsBeforeRun);
            run.Labels.SetOuterName(words[words.LastLineStart()..], Trust.Around);
        }

        run.RecallLabels();
    }

    /// <summary>Follows the structure up to an index, since the text before it is about to be discarded.</summary>
    public void AdvanceTo(int index)
    {
        if (rules.HasLabels)
        {
            Used.Finder.Advance(Window, index);
        }
    }

    /// <summary>Activates the rules whose labels lie before the window, but may still reach into it.</summary>
    public void ReportHeld(ActiveRules active)
    {
        active.AddLabelsIn(_outerName);
        if (!_isUsed)
        {
            return;
        }

        Used.Finder.ReportHeld(active);
        for (var rule = 0; rule < Used.ListEnds.Length; rule++)
        {
            if (Used.ListEnds[rule] > Window.Origin)
            {
                active.Add(rule);
            }
        }
    }

    /// <summary>Reports the names that the fields hold at an index, and gives the position from which text may still become one.</summary>
    public long ReportNamesAt(int index, ActiveRules active)
    {
        Used.Finder.Advance(Window, index);
        active.AddLabelsIn(_outerName);
        Used.Finder.ReportHeld(active);
        return Used.Finder.UnreadFrom;
    }

    public Evidence Resolve(Hit hit)
    {
        var field = JudgeFields(Window.Origin + hit.Start, Window.Origin + hit.End, hit.Rule);
        var isValue = hit.NeedsLabel && rules.All[hit.Rule].Edges == EdgeKinds.Value;
        var isCell = isValue && !ValueLead.Before(Window.Text, hit.Start).IsAssignment;
        var evidence = field.NamesHit || isCell ? field.Evidence : WeighAgainstProse(field, hit);
        if (evidence.IsOwn)
        {
            Used.ListEnds[hit.Rule] = Window.Origin + hit.End;
        }

        return evidence;
    }

    private void SetOuterName(ReadOnlySpan<byte> name, Trust trust)
    {
        _outerName.Add(name);
        _outerTrust = trust;
    }

    private bool TryLend(long start, long end, LabelResolver borrower)
    {
        var fields = FieldsAround(start, end);
        for (var index = 0; index < fields.Count; index++)
        {
            if (!Vocabulary.IsNeutral(fields.Names[index]))
            {
                borrower.SetOuterName(fields.Names[index], fields.TrustOf(index));
                return true;
            }
        }

        return reading.Source is { } source
            && source.Labels.TryLend(reading.Map!.StartOf(start), reading.Map.EndOf(end), borrower);
    }

    private Evidence WeighAgainstProse(FieldEvidence field, Hit hit)
    {
        var isOther = field.Evidence.Kind == EvidenceKind.Other;
        var isSettled = isOther || field.IsUnlabeled;
        var isSurelyOther = isOther && field.Trust == Trust.Certain;
        if (isSurelyOther || (isSettled && !Used.Prose.MayHaveLabelBeside(Window, hit)))
        {
            return field.Evidence;
        }

        // A key without quotes may be the last word of a label, and a row may have its label in the cell before.
        var prose = Used.Prose.Judge(Window, hit);
        if (prose.Kind == EvidenceKind.Beside)
        {
            return prose;
        }

        if (isSettled)
        {
            return field.Evidence;
        }

        if (prose.Kind != EvidenceKind.None)
        {
            return prose;
        }

        if (GoesOnWithList(hit))
        {
            return prose with { Kind = EvidenceKind.Near };
        }

        return field.Evidence.IsOwn || prose.Text.IsEmpty ? field.Evidence : prose;
    }

    private bool GoesOnWithList(Hit hit)
    {
        var gap = Window.Origin + hit.Start - Used.ListEnds[hit.Rule];
        return Used.ListEnds[hit.Rule] > 0
            && gap is >= 0 and <= LongestListGap
            && Gaps.IsListSeparator(Window.Text.Before(hit.Start, (int)gap));
    }

    /// <summary>The source has seen the whole text, but only this reading sees the structure that escapes hid.</summary>
    private FieldEvidence JudgeFields(long start, long end, int rule)
    {
        var outer = reading.Source?.Labels.JudgeFields(reading.Map!.StartOf(start), reading.Map.EndOf(end), rule)
            ?? default;

        // A decoded quote or separator within another cell could move the hit to another column.
        var isWholeField = outer.Trust == Trust.Certain && outer.Evidence.Kind != EvidenceKind.Near;
        if (outer.NamesHit || isWholeField)
        {
            return outer;
        }

        var inner = Used.Fields.Judge(FieldsAround(start, end), rule);

        var saysNothing =
            inner.Evidence.Kind == EvidenceKind.None
            && (!inner.IsUnlabeled || outer.Evidence.Kind == EvidenceKind.Other);
        return reading.Source is not null && saysNothing ? outer : inner;
    }

    private FieldList FieldsAround(long start, long end)
    {
        var tools = Used;
        if (tools.Described != (start, end))
        {
            tools.Described = (start, end);
            tools.Found.Clear();
            var first = (int)(start - Window.Origin);
            var last = (int)Math.Min(end - Window.Origin, Window.Length);
            tools.Finder.Describe(Window, first, last, tools.Found);
            if (_outerName.Count > 0)
            {
                var isAll =
                    Window.Origin + Marks.StartBefore(Window.Text, first) == 0
                    && Window.Text.Skip(Marks.EndAfter(Window.Text, last), 4, Chars.Space) == Window.Length;
                tools.Found.Add(_outerName[0], isAll ? _outerTrust : Trust.Around);
            }
        }

        return tools.Found;
    }

    private sealed class Tools
    {
        public Tools(RuleSet rules)
        {
            Finder = new(rules);
            Fields = new(rules);
            Prose = new(rules);
            ListEnds = new long[rules.All.Length];
            Restart(keepsHeadings: false);
        }

        public FieldFinder Finder { get; }

        public FieldJudge Fields { get; }

        public ProseReader Prose { get; }

        /// <summary>For each rule, the end of the last hit that one of its labels reached.</summary>
        public long[] ListEnds { get; }

        public FieldList Found { get; } = new();

        /// <summary>The place whose fields are in <see cref="Found"/>.</summary>
        public (long Start, long End) Described { get; set; }

        public void Restart(bool keepsHeadings)
        {
            Finder.Restart(keepsHeadings);
            Prose.Restart();
            Array.Clear(ListEnds);
            Described = (-1, -1);
        }
    }
}
