using System.Text;

namespace CPcode.Scanning;

/// <summary>Bytes that stand for one character, or for nothing. The default is no escape.</summary>
/// <param name="Length">How many bytes it takes.</param>
/// <param name="Character">The code point, or <see cref="Nothing"/>.</param>
internal readonly record struct Escape(int Length, int Character)
{
    public const int Nothing = -1;
    public const int LongestCharacter = 4;

    public bool Exists => Length > 0;

    /// <summary>Writes the character as rules see it, and gives its size. It is never longer than the escape.</summary>
    public int Write(Span<byte> target)
    {
        var character = Character == Nothing ? null : Folding.Fold(Character);
        return character is { } value ? new Rune(value).EncodeToUtf8(target) : 0;
    }
}
