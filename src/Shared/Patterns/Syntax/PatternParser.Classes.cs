using System.Text;

namespace CPcode.Patterns;

internal sealed partial class PatternParser
{
    private PatternNode? ParseClass(int start)
    {
        bool isNegated = Accept('^');
        ByteSet set = default;

        // A ']' that comes first is a member, as in Perl.
        do
        {
            if (Current == End)
            {
                return Fail(start, PatternMessages.UnclosedClass, length: 1);
            }

            if (ParseRange() is not { } range)
            {
                return null;
            }

            set |= range;
        } while (!Accept(']'));

        set = ApplyCase(set);
        return new ByteNode(isNegated ? ~set : set);
    }

    private ByteSet? ParseRange()
    {
        int start = _position;
        Member? first = ParseMember();
        if (first?.Value is not { } low || Current != '-' || Peek(1) is ']' or End)
        {
            return first?.Set;
        }

        _position++;
        if (ParseMember() is not { } last)
        {
            return null;
        }

        if (last.Value is { } high && high >= low)
        {
            return ByteSet.Range(low, high);
        }

        Fail(start, last.Value is null ? PatternMessages.RangeToClass : PatternMessages.ReversedRange);
        return null;
    }

    private Member? ParseMember()
    {
        int start = _position;
        int first = _source[_position++];
        if (first == '\\')
        {
            return ParseEscape(start);
        }

        if (first == '[' && ReadPosixName() is { } name)
        {
            return NamedSets.ForPosixName(name) is { } set
                ? new Member(set)
                : FailMember(start, PatternMessages.UnknownPosixName);
        }

        return Member.Of(first);
    }

    /// <summary>Reads <c>:name:]</c>, or nothing where the bracket before it is a plain member.</summary>
    private string? ReadPosixName()
    {
        if (Current != ':')
        {
            return null;
        }

        int length = 0;
        while (Peek(length + 1) is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '^')
        {
            length++;
        }

        if (length == 0 || Peek(length + 1) != ':' || Peek(length + 2) != ']')
        {
            return null;
        }

        string name = Encoding.ASCII.GetString(_source, _position + 1, length);
        _position += length + 3;
        return name;
    }

    private Member? FailMember(int start, string message)
    {
        Fail(start, message);
        return null;
    }

    /// <summary>A named set, or one byte. Only the latter has a value, and can bound a range.</summary>
    private readonly record struct Member(ByteSet Set, int? Value = null)
    {
        public static Member Of(int value) => new(ByteSet.Of(value), value);
    }
}
