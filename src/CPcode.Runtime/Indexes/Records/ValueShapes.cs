using System.Runtime.CompilerServices;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>The length of a value's form, and a bit for each digit among its first 64 bytes.</summary>
internal readonly record struct Shape(int Length, ulong Digits)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shape Then(int length, bool isDigits) =>
        new(
            Length + length,
            isDigits && Length < ByteMasks.Size ? Digits | (ByteMasks.First(length) << Length) : Digits
        );
}

/// <summary>
/// What the values of some columns look like, so that a scan hashes only the words that could be one. If all are
/// numbers of nine digits, no word of letters is hashed, and of <c>10.2.536.90</c> nothing is.
/// </summary>
internal sealed class ValueShapes
{
    private const int HashBits = 14;
    private const byte StartsValue = 1;
    private const byte EndsValue = 2;
    private const byte EndsWord = 4;

    // By the hash of a shape. Two shapes with one hash cost a needless lookup, and no more.
    private byte[] _marks = new byte[1 << HashBits];

    // How people group numbers and wrap lines, and after that whatever else stood within an indexed value.
    private byte[] _isGap =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value => (byte)(value > 127 || " -./()_'\r\n>".Contains((char)value) ? 1 : 0)),
    ];

    /// <summary>
    /// Whether any value is a mail address. Those have no shapes, since their <c>@</c> is quicker to find.
    /// </summary>
    public bool HasAddresses { get; set; }

    /// <summary>
    /// Whether any value is an IP address. If none is, <c>53.69.43.199</c> is not taken for a number of nine digits.
    /// </summary>
    public bool HasIpAddresses { get; set; }

    public bool HasLetters { get; private set; }

    /// <summary>The length of the longest value.</summary>
    public int Longest { get; private set; }

    /// <summary>The length of the shortest value.</summary>
    public int Shortest { get; private set; } = int.MaxValue;

    /// <summary>The most words that a value without digits has.</summary>
    public int MostWords { get; private set; } = 2;

    public static ValueShapes Read(BinaryReader reader) =>
        new()
        {
            _marks = reader.ReadBytes(1 << HashBits),
            _isGap = reader.ReadBytes(256),
            HasAddresses = reader.ReadBoolean(),
            HasIpAddresses = reader.ReadBoolean(),
            HasLetters = reader.ReadBoolean(),
            Longest = reader.ReadInt32(),
            Shortest = reader.ReadInt32(),
            MostWords = reader.ReadInt32(),
        };

    public void Write(BinaryWriter writer)
    {
        writer.Write(_marks);
        writer.Write(_isGap);
        writer.Write(HasAddresses);
        writer.Write(HasIpAddresses);
        writer.Write(HasLetters);
        writer.Write(Longest);
        writer.Write(Shortest);
        writer.Write(MostWords);
    }

    /// <param name="form">A value's form.</param>
    /// <param name="words">How many words it has.</param>
    /// <param name="mayBeGrouped">False if it counts only where it is written as one word.</param>
    public void Add(ReadOnlySpan<byte> form, int words, bool mayBeGrouped = true)
    {
        var shape = default(Shape);
        foreach (var next in form)
        {
            shape = shape.Then(1, WordList.IsDigit(next));
            _marks[HashOf(shape)] |= StartsValue;
            MostWords = shape.Digits == 0 ? Math.Max(MostWords, Math.Min(words, shape.Length)) : MostWords;
        }

        _marks[HashOf(shape)] |= mayBeGrouped ? EndsValue : EndsWord;
        HasLetters |= form.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        (Shortest, Longest) = (Math.Min(Shortest, form.Length), Math.Max(Longest, form.Length));
    }

    public void AddGap(ReadOnlySpan<byte> gap)
    {
        foreach (var next in gap)
        {
            _isGap[next] = 1;
        }
    }

    /// <summary>Whether a value starts like this, or is like this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayStart(Shape shape) => _marks[HashOf(shape)] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBe(Shape shape, bool isOneWord) =>
        (_marks[HashOf(shape)] & (isOneWord ? EndsValue | EndsWord : EndsValue)) != 0;

    /// <summary>Whether this may stand between two words of a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsGap(ReadOnlySpan<byte> text, int start, int end)
    {
        for (var position = start; position < end; position++)
        {
            if (_isGap[text[position]] == 0)
            {
                return false;
            }
        }

        return end - start <= ValueForms.LongestGap;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(Shape shape) =>
        (int)(((shape.Digits + ((ulong)shape.Length * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> (64 - HashBits));
}
