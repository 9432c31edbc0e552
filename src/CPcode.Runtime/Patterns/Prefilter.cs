using System.Buffers;

namespace CPcode.Patterns;

/// <summary>
/// Finds the places where a match might start with vector instructions, by bytes
/// that every match has at a fixed offset.
/// </summary>
internal sealed class Prefilter
{
    /// <summary>
    /// How far into a match it is worth looking for rare bytes: one for each bit of a <see cref="ushort"/>.
    /// </summary>
    public const int MaxLeadingBytes = 16;

    // Where candidates are more frequent, leaving the automaton for each costs more than skipping saves.
    private const double MaxFrequency = 0.12;

    private const string LettersByFrequency = "etaoinsrlhcdmupfgwybvkxjqz";

    // For each byte, one bit for each offset at which a match can have it.
    private readonly ushort[] _offsetsOfByte = new ushort[256];
    private readonly int _leadingLength;
    private readonly int _offset;
    private readonly byte[] _literal = [];
    private readonly SearchValues<byte>? _set;

    private Prefilter(byte[][] leading, int offset, int length)
    {
        _leadingLength = leading.Length;
        _offset = offset;
        if (length > 1)
        {
            _literal = Array.ConvertAll(leading[offset..(offset + length)], members => members[0]);
        }
        else
        {
            _set = SearchValues.Create(leading[offset]);
        }

        for (int i = 0; i < leading.Length; i++)
        {
            foreach (byte value in leading[i])
            {
                _offsetsOfByte[value] |= (ushort)(1 << i);
            }
        }
    }

    /// <summary>
    /// The most selective prefilter for matches that start with one byte of each set, or null where none would pay.
    /// </summary>
    public static Prefilter? For(ByteSet[] leading)
    {
        byte[][] members = new byte[leading.Length][];
        (int Offset, int Length, double Frequency) best = (0, 0, MaxFrequency);
        (int Offset, int Length, double Frequency) run = default;
        for (int offset = 0; offset < leading.Length; offset++)
        {
            // Single bytes in a row make one literal.
            members[offset] = leading[offset].ToArray();
            double frequency = Frequency(members[offset]);
            bool extendsRun = offset > 0 && members[offset - 1].Length == 1 && members[offset].Length == 1;
            run = extendsRun ? (run.Offset, run.Length + 1, run.Frequency * frequency) : (offset, 1, frequency);
            best = run.Frequency < best.Frequency ? run : best;
        }

        return best.Length == 0 ? null : new Prefilter(members, best.Offset, best.Length);
    }

    /// <summary>The first position in the text at which a match might start, or -1.</summary>
    public int IndexOfCandidate(ReadOnlySpan<byte> text)
    {
        if (text.Length <= _offset)
        {
            return -1;
        }

        return _set is null ? text[_offset..].IndexOf(_literal) : text[_offset..].IndexOfAny(_set);
    }

    /// <summary>
    /// Whether the text starts with a byte of each leading set. That refuses most
    /// false candidates faster than an automaton.
    /// </summary>
    public bool Confirms(ReadOnlySpan<byte> text)
    {
        int offset = 0;
        while (offset < text.Length && ((_offsetsOfByte[text[offset]] >> offset) & 1) != 0)
        {
            offset++;
        }

        return offset == _leadingLength;
    }

    private static double Frequency(byte[] members)
    {
        double sum = 0;
        foreach (byte value in members)
        {
            sum += Frequency(value);
        }

        return sum;
    }

    /// <summary>
    /// A rough share of a byte in mail and documents. A wrong guess costs little, since a
    /// <see cref="Skipper"/> watches the outcome.
    /// </summary>
    private static double Frequency(byte value) =>
        (char)value switch
        {
            ' ' => 0.14,
            >= 'a' and <= 'z' => 0.08
                * Math.Pow(0.87, LettersByFrequency.IndexOf((char)value, StringComparison.Ordinal)),
            '\n' or '.' => 0.02,
            '\r' or '\t' or ',' or '-' or '/' => 0.01,
            >= '0' and <= '9' => 0.006,
            >= '!' and <= '~' => 0.002,
            _ => 0.0002,
        };
}
