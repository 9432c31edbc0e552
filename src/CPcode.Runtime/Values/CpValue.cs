using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode;

/// <summary>A CPcode value of any type. It never changes, and the default is NULL.</summary>
[DebuggerDisplay("{DebugText,nq}")]
[DebuggerTypeProxy(typeof(DebugView))]
public readonly partial struct CpValue
{
    private const long IntBits = (long)CpKind.Int << 32;

    // A str sets the sign bit, above its length and its start. Any other value has its kind in the
    // high half, and an int has its number in the low half. So no test of type follows the reference.
    private readonly object? _reference;
    private readonly long _bits;

    private CpValue(object? reference, long bits)
    {
        _reference = reference;
        _bits = bits;
    }

    private string DebugText => DebugView.TextOf(this);

    /// <summary>NULL.</summary>
    public static CpValue Null => default;

    /// <summary>The value's type.</summary>
    public CpKind Kind => IsStr ? CpKind.Str : (CpKind)(_bits >> 32);

    /// <summary>Whether the value is NULL.</summary>
    public bool IsNull => _bits == 0;

    /// <summary>Whether a condition takes the value as true. Only NULL and the int 0 are false.</summary>
    public bool IsTrue => (_bits & ~IntBits) != 0;

    internal bool IsInt => _bits >> 32 == (long)CpKind.Int;

    internal bool IsStr => _bits < 0;

    private int Int => (int)_bits;

    private CpString Str
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Unsafe.As<byte[]?>(_reference), (int)_bits, (int)(_bits >> 32) & int.MaxValue);
    }

    /// <summary>Makes an int.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator CpValue(int value) => new(null, IntBits | (uint)value);

    /// <summary>Makes an int, or NULL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator CpValue(int? value) => value is { } number ? number : Null;

    /// <summary>Makes a str of the text's UTF-8 bytes, or NULL.</summary>
    public static implicit operator CpValue(string? value) => value is null ? Null : (CpString)value;

    /// <summary>Makes a str.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator CpValue(CpString value) =>
        new(value.Buffer, long.MinValue | ((long)value.Length << 32) | (uint)value.FlaggedStart);

    /// <summary>Makes a str, or NULL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator CpValue(CpString? value) => value is { } text ? text : Null;

    /// <summary>Makes a list, or NULL.</summary>
    public static implicit operator CpValue(CpList? value) => Of(value, CpKind.List);

    /// <summary>Makes an array, or NULL.</summary>
    public static implicit operator CpValue(CpArray? value) => Of(value, CpKind.Array);

    /// <summary>Makes a pattern, or NULL.</summary>
    public static implicit operator CpValue(CpPattern? value) => Of(value, CpKind.Pattern);

    /// <summary>Makes an address, or NULL.</summary>
    public static implicit operator CpValue(CpAddress? value) => value is null ? Null : Of(value, value.Kind);

    /// <summary>Makes a tag, or NULL.</summary>
    public static implicit operator CpValue(CpTag? value) => Of(value, CpKind.Tag);

    /// <summary>The int, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? AsInt() => IsInt ? Int : null;

    /// <summary>The str, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpString? AsString() => IsStr ? Str : default(CpString?);

    /// <summary>The list, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpList? AsList() => _reference as CpList;

    /// <summary>The array, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpArray? AsArray() => _reference as CpArray;

    /// <summary>The pattern, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpPattern? AsPattern() => _reference as CpPattern;

    /// <summary>The ethmac, host or net, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpAddress? AsAddress() => _reference as CpAddress;

    /// <summary>The tag, or null for any other type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpTag? AsTag() => _reference as CpTag;

    /// <summary>The text form that <c>echo</c> writes, read as UTF-8.</summary>
    public override string ToString()
    {
        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], Array.MaxLength);
        text.Append(this);
        return Encoding.UTF8.GetString(text.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CpValue Of(object? reference, CpKind kind) =>
        new(reference, reference is null ? 0 : (long)kind << 32);
}
