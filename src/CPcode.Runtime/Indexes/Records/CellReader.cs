using System.Text;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>Turns a cell into the hashes that a scan will find for it, and notes its shape.</summary>
internal sealed class CellReader(IndexKeys keys)
{
    private const int ShortestPrimary = 3;

    // Li is a name, but two digits stand beside everything.
    private const int ShortestWord = 2;
    private const int ShortestNumber = 3;

    // A spreadsheet drops a number's zeros with its groups, and only a phone number keeps its groups without them.
    // Else a table of nine digits, a few with zeros, would have every date looked up as a number of eight.
    private const int ShortestPhoneNumber = 9;

    private static readonly string[] Placeholders = "na nan nil null none unknown true false yes no".Split(' ');

    private readonly WordList _words = new();
    private byte[] _buffer = [];
    private int _length;

    private ReadOnlySpan<byte> Text => _buffer.AsSpan(0, _length);

    private ReadOnlySpan<byte> Form => _words.All is [.., var last] ? _words.Forms[..last.FormEnd] : [];

    /// <summary>Whether the cell says something, and is short enough to be looked for.</summary>
    public bool TryRead(string? cell)
    {
        // Programs that take a number for a fraction export it as 536904399.0.
        var value = cell.AsSpan().Trim();
        value = value is [_, .., '.', '0'] && !value[..^2].ContainsAnyExceptInRange('0', '9') ? value[..^2] : value;

        var room = Encoding.UTF8.GetMaxByteCount(value.Length);
        _buffer = _buffer.Length < room ? new byte[2 * room] : _buffer;
        _length = Folding.FoldInPlace(
            _buffer.AsSpan(0, Encoding.UTF8.GetBytes(value, _buffer)),
            map: null,
            position: 0
        );
        _words.Read(Text, 0, _length);

        var form = Form;
        var shortest = form.ContainsAnyInRange((byte)'0', (byte)'9') ? ShortestNumber : ShortestWord;
        return form.Length >= shortest && form.Length <= ValueForms.Longest && !MeansNothing(form) && !HasLongGap();
    }

    /// <summary>The hash of the cell as a primary value, if it can be one.</summary>
    public ulong? AsPrimary(ValueShapes shapes) => Form.Length >= ShortestPrimary ? Hash(shapes) : null;

    /// <summary>Adds the hashes of the cell as a field. A date such as <c>3/4/1980</c> has two.</summary>
    public void AddAsField(ValueShapes shapes, List<ulong> hashes)
    {
        if (WrittenDate.Read(_words.All, _words.Forms) is not { } date || !EndsWithDate())
        {
            hashes.Add(Hash(shapes));
            return;
        }

        shapes.Add("00000000"u8, WrittenDate.Words);
        hashes.Add(date.Hash(keys));
        if (date.IsAmbiguous)
        {
            hashes.Add(date.Swapped().Hash(keys));
        }
    }

    private static bool MeansNothing(ReadOnlySpan<byte> form)
    {
        foreach (var placeholder in Placeholders)
        {
            if (Ascii.Equals(form, placeholder))
            {
                return true;
            }
        }

        return !form.ContainsAnyExcept((byte)'0');
    }

    /// <summary>Whether only midnight follows the date, as a database writes it.</summary>
    private bool EndsWithDate() => !Form[_words.All[WrittenDate.Words - 1].FormEnd..].ContainsAnyExcept("0tz"u8);

    private bool HasLongGap()
    {
        for (var index = 1; index < _words.All.Length; index++)
        {
            if (GapBefore(index).Length > ValueForms.LongestGap)
            {
                return true;
            }
        }

        return false;
    }

    private ulong Hash(ValueShapes shapes)
    {
        if (AddressLister.IsAddress(Text[_words.All[0].Start.._words.All[^1].End]))
        {
            shapes.HasAddresses = true;
            return keys.Hash.Of(Form);
        }

        var form = ValueForms.WithoutZeros(Form);
        shapes.Add(Form, _words.All.Length);
        if (form.Length < Form.Length)
        {
            var isNumber = !form.ContainsAnyExceptInRange((byte)'0', (byte)'9');
            shapes.Add(form, _words.All.Length, mayBeGrouped: !isNumber || form.Length >= ShortestPhoneNumber);
        }

        shapes.HasIpAddresses |= ValueForms.IsIpAddress(Text, _words.All);
        for (var index = 1; index < _words.All.Length; index++)
        {
            shapes.AddGap(GapBefore(index));
        }

        return keys.Hash.Of(form);
    }

    private ReadOnlySpan<byte> GapBefore(int word) => Text[_words.All[word - 1].End.._words.All[word].Start];
}
