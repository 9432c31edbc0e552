namespace CPcode.Patterns;

/// <summary>The one parser for the pattern dialect. A method that gives null or false has recorded why.</summary>
internal sealed partial class PatternParser
{
    private const int End = -1;

    private readonly byte[] _source;
    private PatternFlags _flags;
    private int _position;
    private int _depth;
    private int _groupCount;
    private PatternError? _error;

    // The size of all that is parsed so far, so that a huge source is refused before its tree is built.
    private long _size;

    private PatternParser(byte[] source, PatternFlags flags)
    {
        _source = source;
        _flags = flags;
    }

    private int Current => Peek(0);

    /// <summary>The first error in an expression, or null where it is valid. Flags never change that.</summary>
    public static PatternError? Validate(byte[] source)
    {
        Parse(source, PatternFlags.None, out PatternError? error);
        return error;
    }

    /// <summary>The tree of an expression, or null and its first error.</summary>
    public static PatternTree? Parse(byte[] source, PatternFlags flags, out PatternError? error)
    {
        var parser = new PatternParser(source, flags);
        PatternNode? root = parser.ParsePattern();
        error = parser._error;
        return root is null ? null : new PatternTree(root, parser._groupCount);
    }

    /// <summary>Reads any number of the letters <c>i</c>, <c>m</c> and <c>s</c>.</summary>
    public static bool TryParseFlags(ReadOnlySpan<byte> text, out PatternFlags flags)
    {
        flags = PatternFlags.None;
        foreach (byte letter in text)
        {
            if (FlagOf(letter) == PatternFlags.None)
            {
                flags = PatternFlags.None;
                return false;
            }

            flags |= FlagOf(letter);
        }

        return true;
    }

    private static PatternFlags FlagOf(int letter) =>
        letter switch
        {
            'i' => PatternFlags.IgnoreCase,
            'm' => PatternFlags.Multiline,
            's' => PatternFlags.DotAll,
            _ => PatternFlags.None,
        };

    private PatternNode? ParsePattern()
    {
        ParseLeadingFlags();
        PatternNode? root = ParseChoice();
        return root is not null && Accept(')') ? Fail(_position - 1, PatternMessages.UnopenedGroup) : root;
    }

    private void ParseLeadingFlags()
    {
        int close = Array.IndexOf(_source, (byte)')');
        bool mayHaveFlags = Current == '(' && Peek(1) == '?' && close > 2;
        if (mayHaveFlags && TryParseFlags(_source.AsSpan(2, close - 2), out PatternFlags flags))
        {
            _flags |= flags;
            _position = close + 1;
        }
    }

    private PatternNode? ParseChoice()
    {
        int start = _position;
        long sizeBefore = _size;
        long size = 0;
        var alternatives = new List<PatternNode>();
        do
        {
            if (ParseSequence() is not { } alternative)
            {
                return null;
            }

            alternatives.Add(alternative);
            if (alternatives.Count == 1 && Current != '|')
            {
                return alternative;
            }

            size += alternative.Size + 1;
            if (!TryResize(sizeBefore + size, start))
            {
                return null;
            }
        } while (Accept('|'));

        return new ChoiceNode([.. alternatives]);
    }

    private PatternNode? ParseSequence()
    {
        var items = new List<PatternNode>();
        while (Current is not (End or '|' or ')'))
        {
            int start = _position;
            long sizeBefore = _size;
            if (
                ParseAtom() is not { } atom
                || ParseRepeat(atom) is not { } item
                || !TryResize(sizeBefore + item.Size, start)
            )
            {
                return null;
            }

            items.Add(item);
        }

        return items.Count == 1 ? items[0] : new SequenceNode([.. items]);
    }

    private PatternNode? ParseAtom()
    {
        int start = _position;
        if (TryReadQuantifier(out _, out _))
        {
            return Fail(start, PatternMessages.NothingToRepeat);
        }

        if (Current == '\\' && Peek(1) is 'b' or 'B')
        {
            _position += 2;
            return new AnchorNode(Peek(-1) == 'b' ? Anchor.WordBoundary : Anchor.NotWordBoundary);
        }

        bool multiline = (_flags & PatternFlags.Multiline) != 0;
        int first = _source[_position++];
        return first switch
        {
            '(' => ParseGroup(start),
            '[' => ParseClass(start),
            '^' => new AnchorNode(multiline ? Anchor.LineStart : Anchor.TextStart),
            '$' => new AnchorNode(multiline ? Anchor.LineEnd : Anchor.TextEnd),
            '.' => new ByteNode((_flags & PatternFlags.DotAll) != 0 ? ByteSet.All : ~NamedSets.LineFeed),
            '\\' => ParseEscape(start) is { } escape ? new ByteNode(ApplyCase(escape.Set)) : null,
            _ => new ByteNode(ApplyCase(ByteSet.Of(first))),
        };
    }

    private PatternNode? ParseGroup(int start)
    {
        bool captures = !Accept('?');
        if (!captures && !Accept(':'))
        {
            return Fail(start, SkipUnsupportedGroup());
        }

        _depth++;
        if (_depth > PatternLimits.MaxNesting)
        {
            return Fail(start, PatternMessages.NestedTooDeeply);
        }

        _groupCount += captures ? 1 : 0;
        if (_groupCount > PatternLimits.MaxGroups)
        {
            return Fail(start, PatternMessages.TooManyGroups);
        }

        int number = _groupCount;
        if (ParseChoice() is not { } body)
        {
            return null;
        }

        if (!Accept(')'))
        {
            return Fail(start, PatternMessages.UnclosedGroup, length: 1);
        }

        _depth--;
        return captures ? new GroupNode(body, number) : body;
    }

    /// <summary>Moves past the marker that follows <c>(?</c>, and says what is wrong with it.</summary>
    private string SkipUnsupportedGroup()
    {
        int flags = 0;
        while (FlagOf(Peek(flags)) != PatternFlags.None)
        {
            flags++;
        }

        (int length, string message) = (Current, Peek(1)) switch
        {
            ('=' or '!', _) => (1, PatternMessages.LookAround),
            ('<', '=' or '!') => (2, PatternMessages.LookAround),
            ('P', '=') => (2, PatternMessages.BackReference),
            ('P', '<') => (2, PatternMessages.NamedGroup),
            ('<' or '\'', _) => (1, PatternMessages.NamedGroup),
            _ when flags > 0 && Peek(flags) is ')' or ':' => (flags + 1, PatternMessages.MisplacedFlags),
            _ => (flags + 1, PatternMessages.UnknownGroup),
        };
        _position = Math.Min(_position + length, _source.Length);
        return message;
    }

    private ByteSet ApplyCase(ByteSet set) => (_flags & PatternFlags.IgnoreCase) != 0 ? set.IgnoringCase() : set;

    private bool TryResize(long size, int start)
    {
        _size = size;
        if (size > PatternLimits.MaxSize)
        {
            Fail(start, PatternMessages.TooLarge);
        }

        return _error is null;
    }

    private int Peek(int distance) => _position + distance < _source.Length ? _source[_position + distance] : End;

    private bool Accept(char expected)
    {
        if (Current != expected)
        {
            return false;
        }

        _position++;
        return true;
    }

    /// <summary>Records an error, by default for the bytes from <paramref name="start"/> up to the position.</summary>
    private PatternNode? Fail(int start, string message, int? length = null)
    {
        _error = new PatternError(start, length ?? _position - start, message);
        return null;
    }
}
