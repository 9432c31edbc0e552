using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>debase64(s)</c>.</summary>
    public static CpString? Debase64(Execution execution, CpString? s)
    {
        execution.Budget.Work(2L * (s?.Length ?? 0));
        if (s is not { Span: var text } || CountBase64Digits(text) is not { } digits || digits % 4 == 1)
        {
            return null;
        }

        var decoded = execution.NewString((int)(digits * 6L / 8), out var bytes);
        int pending = 0,
            pendingBits = 0,
            written = 0;
        foreach (var character in text)
        {
            if (ByteClass.Base64Value(character) is >= 0 and var digit)
            {
                pending = (pending << 6) | digit;
                pendingBits += 6;
                if (pendingBits >= 8)
                {
                    pendingBits -= 8;
                    bytes[written++] = (byte)(pending >> pendingBits);
                }
            }
        }

        return decoded;
    }

    /// <summary><c>dehex(s)</c>.</summary>
    public static CpString? Dehex(Execution execution, CpString? s)
    {
        if (s is not { Span: var text } || text.Length % 2 != 0)
        {
            return null;
        }

        execution.Budget.Charge(text.Length / 2);
        var bytes = new byte[text.Length / 2];
        return Convert.FromHexString(text, bytes, out _, out _) == OperationStatus.Done ? CpString.Wrap(bytes) : NoStr;
    }

    /// <summary><c>dehex(s, marker)</c>.</summary>
    public static CpString? Dehex(Execution execution, CpString? s, CpString? marker)
    {
        if (s is not { Span: var rest } || marker is not { Length: > 0, Span: var escape })
        {
            return null;
        }

        // Each marker is looked at, even one that no digits follow.
        execution.Budget.Work(rest.Length + ByteSearch.StepsToSearch(rest.Length, escape.Length));
        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        while (ByteSearch.IndexOf(rest, escape, StartsWithHexPair) is >= 0 and var position)
        {
            var pair = position + escape.Length;
            text.AppendBytes(rest[..position]);
            text.AppendByte((byte)((ByteClass.HexValue(rest[pair]) << 4) | ByteClass.HexValue(rest[pair + 1])));
            rest = rest[(pair + 2)..];
        }

        text.AppendBytes(rest);
        return execution.Append(default, text.Span);
    }

    /// <summary><c>deutf8(s)</c>.</summary>
    public static CpString? Deutf8(Execution execution, CpString? s)
    {
        execution.Budget.Skim(s?.Length ?? 0);
        if (s is not { Span: var rest } || Ascii.IsValid(rest))
        {
            return s;
        }

        if (!Utf8.IsValid(rest))
        {
            return null;
        }

        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        while (rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var position)
        {
            Rune.DecodeFromUtf8(rest[position..], out var rune, out var length);
            text.AppendBytes(rest[..position]);
            text.AppendByte(rune.Value <= byte.MaxValue ? (byte)rune.Value : (byte)'?');
            rest = rest[(position + length)..];
        }

        text.AppendBytes(rest);
        return execution.Append(default, text.Span);
    }

    private static bool StartsWithHexPair(ReadOnlySpan<byte> text) =>
        text is [var high, var low, ..] && ByteClass.IsHexDigit(high) && ByteClass.IsHexDigit(low);

    private static int? CountBase64Digits(ReadOnlySpan<byte> text)
    {
        var digits = 0;
        var isPadded = false;
        foreach (var character in text)
        {
            if (!isPadded && ByteClass.Base64Value(character) >= 0)
            {
                digits++;
            }
            else if (character == '=')
            {
                isPadded = true;
            }
            else if (!ByteClass.IsWhiteSpace(character))
            {
                return null;
            }
        }

        return digits;
    }
}
