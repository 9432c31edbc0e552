using System.Buffers;
using System.Globalization;
using System.Text;

namespace CPcode;

/// <summary>Collects bytes and text forms, first on the stack and then in pooled buffers.</summary>
internal ref struct TextBuilder
{
    public const int StackSize = 256;

    private const int MaxIntLength = 11;

    private readonly long _limit;
    private readonly Stream? _overflow;
    private Span<byte> _buffer;
    private byte[]? _rented;
    private int _length;

    /// <summary>Makes a builder that interrupts the call rather than grow beyond <paramref name="limit"/>.</summary>
    public TextBuilder(Span<byte> buffer, long limit)
    {
        _buffer = buffer;
        _limit = limit;
    }

    /// <summary>Makes a builder that never grows, but empties itself into <paramref name="overflow"/>.</summary>
    public TextBuilder(Span<byte> buffer, Stream overflow)
    {
        _buffer = buffer;
        _overflow = overflow;
    }

    public readonly ReadOnlySpan<byte> Span => _buffer[.._length];

    public void AppendByte(byte value) => AppendBytes(new ReadOnlySpan<byte>(in value));

    public void AppendBytes(scoped ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _buffer.Length - _length)
        {
            if (_overflow is not null)
            {
                _overflow.Write(Span);
                _overflow.Write(bytes);
                _length = 0;
                return;
            }

            Grow((long)_length + bytes.Length);
        }

        bytes.CopyTo(_buffer[_length..]);
        _length += bytes.Length;
    }

    public void AppendInt(int number, string? format = null)
    {
        Span<byte> digits = stackalloc byte[MaxIntLength];
        number.TryFormat(digits, out var length, format, CultureInfo.InvariantCulture);
        AppendBytes(digits[..length]);
    }

    /// <summary>Appends the value's text form.</summary>
    public void Append(CpValue value)
    {
        if (value.NeedsFreshStack)
        {
            AppendBytes(
                FreshStack.Run((value, Limit: _overflow is null ? _limit : Array.MaxLength), static call =>
                    TextOf(call.value, call.Limit)
                )
            );
        }
        else if (value.AsList() is { } list)
        {
            AppendList(list);
        }
        else if (value.AsArray() is { } array)
        {
            AppendArray(array);
        }
        else
        {
            AppendScalar(value);
        }
    }

    public readonly void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<byte>.Shared.Return(_rented);
        }
    }

    private static byte[] TextOf(CpValue value, long limit)
    {
        using var text = new TextBuilder([], limit);
        text.Append(value);
        return text.Span.ToArray();
    }

    private void AppendScalar(CpValue value)
    {
        if (value.AsString() is { } text)
        {
            AppendBytes(text.Span);
        }
        else if (value.AsInt() is { } number)
        {
            AppendInt(number);
        }
        else if (value.AsPattern() is { } pattern)
        {
            AppendBytes(pattern.Source.Span);
        }
        else if (value.AsAddress() is { } address)
        {
            AppendBytes(Encoding.ASCII.GetBytes(address.ToString()));
        }
        else
        {
            AppendBytes(value.IsNull ? "NULL"u8 : "<tag>"u8);
        }
    }

    private void AppendList(CpList list)
    {
        AppendByte((byte)'[');
        for (var i = 0; i < list.Count; i++)
        {
            if (i > 0)
            {
                AppendByte((byte)',');
            }

            Append(list[i]);
        }

        AppendByte((byte)']');
    }

    private void AppendArray(CpArray array)
    {
        AppendByte((byte)'{');
        var keys = array.SortedKeys;
        for (var i = 0; i < keys.Count; i++)
        {
            if (i > 0)
            {
                AppendByte((byte)',');
            }

            Append(keys[i]);
            AppendByte((byte)':');
            Append(array.Get(keys[i]));
        }

        AppendByte((byte)'}');
    }

    private void Grow(long needed)
    {
        if (needed > _limit)
        {
            Budget.Throw(CpInterruptionReason.SizeLimit);
        }

        var larger = ArrayPool<byte>.Shared.Rent((int)Math.Clamp(2L * _buffer.Length, needed, _limit));
        Span.CopyTo(larger);
        Dispose();
        _rented = larger;
        _buffer = larger;
    }
}
