namespace CPcode.Patterns;

internal sealed partial class PatternParser
{
    /// <summary>The atom with the quantifier that follows it, if one does.</summary>
    private PatternNode? ParseRepeat(PatternNode atom)
    {
        int start = _position;
        if (!TryReadQuantifier(out int min, out int? max))
        {
            return atom;
        }

        if (min > PatternLimits.MaxCount || max > PatternLimits.MaxCount)
        {
            return Fail(start, PatternMessages.CountTooLarge);
        }

        if (min > max)
        {
            return Fail(start, PatternMessages.ReversedCount);
        }

        bool isLazy = Accept('?');
        int end = _position;
        return TryReadQuantifier(out _, out _)
            ? Fail(end, PatternMessages.StackedQuantifier)
            : new RepeatNode(atom, min, max, isLazy);
    }

    private bool TryReadQuantifier(out int min, out int? max)
    {
        min = Current == '+' ? 1 : 0;
        max = Current == '?' ? 1 : null;
        if (Accept('*') || Accept('+') || Accept('?'))
        {
            return true;
        }

        int start = _position;
        if (Accept('{') && ReadNumber() is { } least)
        {
            min = least;
            max = Accept(',') ? ReadNumber() : least;
            if (Accept('}'))
            {
                return true;
            }
        }

        // A brace that starts no count is a literal.
        _position = start;
        return false;
    }

    /// <summary>Reads decimal digits. The value stops growing just above the limit, so it cannot overflow.</summary>
    private int? ReadNumber()
    {
        int? number = null;
        for (; Current is >= '0' and <= '9'; _position++)
        {
            number = Math.Min(((number ?? 0) * 10) + Current - '0', PatternLimits.MaxCount + 1);
        }

        return number;
    }
}
