using System.Numerics;
using System.Text;

namespace CPcode.Scanning;

/// <summary>A few short words, which are looked up in any ASCII case and without an allocation.</summary>
internal sealed class WordSet
{
    private const int LongestWord = 16;

    // Open addressing, at most a quarter full.
    private readonly Key[] _slots;

    /// <param name="words">The words, in lower case and with a space between them.</param>
    public WordSet(string words)
    {
        ReadOnlySpan<byte> bytes = Encoding.UTF8.GetBytes(words);
        _slots = new Key[BitOperations.RoundUpToPowerOf2((uint)(4 * (bytes.Count((byte)' ') + 1)))];
        while (!bytes.IsEmpty)
        {
            var space = bytes.IndexOf((byte)' ');
            var length = space < 0 ? bytes.Length : space;
            var key = KeyOf(bytes[..length]);
            _slots[SlotOf(key)] = key;
            bytes = bytes[Math.Min(bytes.Length, length + 1)..];
        }
    }

    public bool Has(ReadOnlySpan<byte> word) =>
        word.Length is > 0 and <= LongestWord && _slots[SlotOf(KeyOf(word))].Low != 0;

    private static Key KeyOf(ReadOnlySpan<byte> word)
    {
        var (low, high) = (0UL, 0UL);
        foreach (var character in word)
        {
            high = (high << 8) | (low >> 56);
            low = (low << 8) | (char.IsAsciiLetterUpper((char)character) ? character | 0x20u : character);
        }

        return new(low, high);
    }

    /// <summary>The slot that holds a key, or else the empty one where it belongs.</summary>
    private int SlotOf(Key key)
    {
        var slot = WordKeys.FirstSlot(key.Low, _slots.Length);
        while (_slots[slot].Low != 0 && !_slots[slot].Is(key))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }

    private readonly record struct Key(ulong Low, ulong High)
    {
        // A record's own equality goes through comparers, which would have to be made at start-up.
        public bool Is(Key other) => Low == other.Low && High == other.High;
    }
}
