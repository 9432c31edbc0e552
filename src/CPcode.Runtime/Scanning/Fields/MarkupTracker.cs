namespace CPcode.Scanning;

/// <summary>Follows the elements of XML and HTML.</summary>
internal sealed class MarkupTracker(RuleSet rules) : IFieldTracker
{
    private const int Deepest = 64;

    // These lay out a page, and say nothing of what they hold.
    private static readonly WordSet Layout = new(
        "a b i u s p q br hr em li ul ol dl dt dd td th tr h1 h2 h3 h4 h5 h6 tt div img pre sub sup col kbd big nav "
            + "span font code body head html link meta main mark time samp nobr form small table tbody thead tfoot "
            + "label title style strong center script header footer section article caption blockquote input"
    );

    private static readonly WordSet NamingAttributes = new("name key type id");

    // Two names for each open element: its own, and the one that an attribute or an earlier sibling gives it.
    private readonly NameList _open = new();
    private readonly NameList _siblingName = new();
    private readonly HtmlTables _tables = new(rules);
    private long _position;

    /// <inheritdoc cref="FieldFinder.UnreadFrom"/>
    public long UnreadFrom => _position;

    public void Restart()
    {
        _open.Clear();
        _siblingName.Clear();
        _tables.Restart();
        _position = 0;
    }

    public void Advance(ReadOnlySpan<byte> text, long origin, int to)
    {
        var index = (int)(_position - origin);
        while (index < to)
        {
            var skipped = text[index..to].IndexOf((byte)'<');
            var start = skipped < 0 ? to : index + skipped;
            _tables.AddText(text[index..start]);
            index = start;
            if (skipped < 0)
            {
                break;
            }

            var tag = Tag.Read(text.After(start, FieldFinder.Reach - Utf8Edges.MaxContinuationBytes));
            if (start + tag.Length > to)
            {
                break;
            }

            index += Math.Max(1, tag.Length);
            if (tag.Length > 0)
            {
                _tables.Add(tag);
                Add(tag, text, index);
            }
        }

        _position = origin + index;
    }

    public void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields)
    {
        var index = (int)(_position - origin);
        var asksParent = true;
        var trust = Trust.Likely;
        if (index < start)
        {
            // The hit is in an attribute, whose key is neutral or missing.
            var tag = Tag.Read(text.After(index, FieldFinder.Reach));
            trust = Marks.IsQuote(text.At(start - 1)) && Marks.IsQuote(text.At(end)) ? Trust.Likely : Trust.Around;
            asksParent = !Layout.Has(tag.Name) && fields.Add(tag.Name, trust);
        }
        else
        {
            var before = text[..text.SkipBack(start, 256, Chars.Space)];
            var after = text.At(text.Skip(end + Marks.FloatSuffixLength(text, end), 256, Chars.Space));
            var isAlone = (before.EndsWith((byte)'>') || before.EndsWith("CDATA["u8)) && after is '<' or ']';
            trust = isAlone ? Trust.Certain : Trust.Around;
            _tables.Describe(isAlone, fields);
        }

        for (var level = _open.Count - 2; asksParent && level >= 0; level -= 2)
        {
            var outerTrust = trust == Trust.Around ? trust : Trust.Likely;
            asksParent = fields.Add(_open[level + 1], outerTrust);
            asksParent &= fields.Add(_open[level], asksParent ? trust : outerTrust);
            trust = outerTrust;
        }
    }

    public void ReportHeld(ActiveRules active)
    {
        active.AddLabelsIn(_open);
        active.AddLabelsIn(_siblingName);
        _tables.ReportHeld(active);
    }

    private void Add(Tag tag, ReadOnlySpan<byte> text, int end)
    {
        if (Layout.Has(tag.Name))
        {
            return;
        }

        if (tag.IsEnd)
        {
            Close(tag);
        }
        else if (!tag.IsEmpty)
        {
            Open(tag, text, end);
        }
    }

    private void Open(Tag tag, ReadOnlySpan<byte> text, int end)
    {
        // So many open elements are rather brackets in prose or code, which nothing will close.
        if (_open.Count >= 2 * Deepest)
        {
            _open.Clear();
        }

        var given = tag.Attribute(NamingAttributes);
        var followsName = given.IsEmpty && _siblingName.Count > 0 && Vocabulary.IsNeutral(tag.Name);
        _open.Add(tag.Name);
        _open.Add(followsName ? _siblingName[0] : given);
        if (followsName)
        {
            _siblingName.Clear();
        }
        else if (NamesNextSibling(tag))
        {
            _siblingName.Clear();
            _siblingName.Add(Pairs.ValueAt(text, end - 1));
        }
    }

    /// <summary>A type says less than a name that came before it.</summary>
    private bool NamesNextSibling(Tag tag) =>
        Vocabulary.NameKeys.Has(tag.Name) && (_siblingName.Count == 0 || !tag.Is("type"u8));

    private void Close(Tag tag)
    {
        for (var level = _open.Count - 2; level >= 0; level -= 2)
        {
            if (tag.Is(_open[level]) || tag.Name.SequenceEqual(_open[level]))
            {
                _open.Truncate(level);
                return;
            }
        }
    }
}
