using System.Numerics;
using System.Runtime.InteropServices;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Tells which texts have no label and no hit. It remembers short ones, since names and most tags recur.
/// </summary>
/// <remarks>A text replaces any other in its slot of the table, so threads need no lock.</remarks>
internal sealed class PlainTexts(CpScanner scanner)
{
    private const int Slots = 4096;
    private const int LongestKept = 256;

    private readonly string?[] _known = new string?[Slots];
    private readonly string?[] _otherNames = new string?[Slots];

    /// <summary>The rules that the answers hold for. A scanner gets others when the app's settings change.</summary>
    public RuleSet Rules { get; } = scanner.RuleSet;

    public bool Contains(string text)
    {
        if (text.Length > LongestKept)
        {
            return scanner.HasNothingToJudge(text);
        }

        var slot = SlotOf(text);
        if (text.Length == 0 || _known[slot] == text)
        {
            return true;
        }

        var isPlain = scanner.HasNothingToJudge(text);
        if (isPlain)
        {
            _known[slot] = text;
        }

        return isPlain;
    }

    /// <summary>
    /// As <see cref="Contains"/>, and it also remembers a name that is not plain. A
    /// value could be a secret, and is not kept.
    /// </summary>
    public bool ContainsName(string name)
    {
        var slot = SlotOf(name);
        var isPlain = _otherNames[slot] != name && Contains(name);
        if (!isPlain && name.Length <= LongestKept)
        {
            _otherNames[slot] = name;
        }

        return isPlain;
    }

    /// <summary>A string's own hash code is slower, to resist collisions. Here one only costs a scan.</summary>
    private static uint SlotOf(ReadOnlySpan<char> text)
    {
        var hash = 0u;
        foreach (var fourChars in MemoryMarshal.Cast<char, ulong>(text))
        {
            hash = BitOperations.Crc32C(hash, fourChars);
        }

        foreach (var last in text[^(text.Length % 4)..])
        {
            hash = BitOperations.Crc32C(hash, last);
        }

        return hash % Slots;
    }
}
