namespace CPcode.Patterns;

internal sealed partial class PatternParser
{
    /// <summary>Reads what follows the backslash at <paramref name="start"/>.</summary>
    private Member? ParseEscape(int start)
    {
        if (Current == End)
        {
            return FailMember(start, PatternMessages.TrailingBackslash);
        }

        int letter = _source[_position++];
        if (NamedSets.ForEscape(letter) is { } set)
        {
            return new Member(set);
        }

        return letter switch
        {
            'a' => Member.Of('\a'),
            'e' => Member.Of(0x1B),
            'f' => Member.Of('\f'),
            'n' => Member.Of('\n'),
            'r' => Member.Of('\r'),
            't' => Member.Of('\t'),
            'v' => Member.Of('\v'),
            'x' => ReadDigits(radix: 16, count: 2) is { } value
                ? Member.Of(value)
                : FailMember(start, PatternMessages.BadHexEscape),
            'c' => ParseControlEscape(start),
            >= '0' and <= '9' => ParseOctalEscape(start),
            'b' or 'B' => FailMember(start, PatternMessages.AnchorInClass),
            'g' or 'k' => FailMember(start, PatternMessages.BackReference),
            'A' or 'z' or 'Z' => FailMember(start, PatternMessages.TextAnchorEscape),
            'p' or 'P' or 'u' => FailMember(start, PatternMessages.UnicodeEscape),
            _ when NamedSets.Letter.Contains(letter) => FailMember(start, PatternMessages.UnknownEscape),
            _ => Member.Of(letter),
        };
    }

    private Member? ParseControlEscape(int start)
    {
        int letter = Current is >= 'a' and <= 'z' ? Current - 'a' + 'A' : Current;
        if (letter is < '?' or > '_')
        {
            return FailMember(start, PatternMessages.BadControlEscape);
        }

        _position++;
        return Member.Of(letter ^ 0x40);
    }

    private Member? ParseOctalEscape(int start)
    {
        _position--;
        bool startsWithZero = Current == '0';
        int? value = ReadDigits(radix: 8, count: 3);
        if (value <= byte.MaxValue)
        {
            return Member.Of(value.Value);
        }

        _position = Math.Max(_position, start + 2);
        return FailMember(
            start,
            startsWithZero || value is not null ? PatternMessages.BadOctalEscape : PatternMessages.BackReference
        );
    }

    /// <summary>Reads up to <paramref name="count"/> digits, and gives their value if there were that many.</summary>
    private int? ReadDigits(int radix, int count)
    {
        int value = 0;
        for (int i = 0; i < count; i++, _position++)
        {
            int digit = Current switch
            {
                >= '0' and <= '9' => Current - '0',
                >= 'a' and <= 'f' => Current - 'a' + 10,
                >= 'A' and <= 'F' => Current - 'A' + 10,
                _ => radix,
            };
            if (digit >= radix)
            {
                return null;
            }

            value = (value * radix) + digit;
        }

        return value;
    }
}
