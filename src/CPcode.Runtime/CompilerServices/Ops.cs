using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>The operators that C# has no direct form for. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Ops
{
    /// <summary><c>left / right</c>: NULL by zero, and wrapping where C# would throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Divide(int? left, int? right) =>
        right switch
        {
            0 => null,
            -1 => -left,
            _ => left / right,
        };

    /// <summary><c>left % right</c>: NULL by zero, and 0 where C# would throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Remainder(int? left, int? right) =>
        right switch
        {
            0 => null,
            -1 => left % 1,
            _ => left % right,
        };

    /// <summary>
    /// <c>left % right</c> for a positive constant. Sums of digits are not negative, and
    /// an unsigned remainder takes fewer steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RemainderByConstant(int left, int right) =>
        left >= 0 ? (int)((uint)left % (uint)right) : left % right;

    /// <summary>
    /// <c>test ? whenTrue : whenFalse</c> without a branch, which the processor would mispredict on random digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(bool test, int whenTrue, int whenFalse) =>
        whenFalse ^ ((whenTrue ^ whenFalse) & -(test ? 1 : 0));

    /// <summary><c>value &lt;&lt; count</c>: 0 for a count outside 0 to 31.</summary>
    public static int ShiftLeft(int value, int count) => (uint)count < 32 ? value << count : 0;

    /// <inheritdoc cref="ShiftLeft(int, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? ShiftLeft(int? value, int? count) =>
        value is { } bits && count is { } places ? ShiftLeft(bits, places) : null;

    /// <summary><c>value &gt;&gt; count</c>, shifting zeros in: 0 for a count outside 0 to 31.</summary>
    public static int ShiftRight(int value, int count) => (uint)count < 32 ? value >>> count : 0;

    /// <inheritdoc cref="ShiftRight(int, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? ShiftRight(int? value, int? count) =>
        value is { } bits && count is { } places ? ShiftRight(bits, places) : null;

    /// <summary>A list literal.</summary>
    /// <exception cref="LimitException">The list would be too large or too deep.</exception>
    public static CpList List(Execution execution, params ReadOnlySpan<CpValue> items) =>
        CpList.Build(execution.Budget, items);

    /// <summary>What <c>foreach</c> visits: a list's elements, or an array's keys as they are now.</summary>
    public static ReadOnlySpan<CpValue> Items(Execution execution, CpValue value)
    {
        if (value.AsList() is { } list)
        {
            return list.AsSpan();
        }

        return value.AsArray() is { } array && execution.TryWork(array.StepsToSort) ? array.SortedKeys.AsSpan() : [];
    }

    /// <summary>A test's result as the language has it: 1, 0 or NULL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? ToInt(bool? test) =>
        test switch
        {
            true => 1,
            false => 0,
            null => null,
        };

    /// <summary>Reads a constant that is too large to be written as an expression.</summary>
    /// <exception cref="FormatException">The data is not in the form that the compiler writes.</exception>
    public static CpValue ReadConstant(ReadOnlySpan<byte> data) => ConstantReader.Read(data);

    /// <summary>A constant pattern, with the automata that the compiler built for it.</summary>
    public static CpPattern Pattern(CpString expression, CpString flags, string compiled) =>
        CpPattern.Load(expression, flags, compiled);

    /// <summary>A list of strs, for the host.</summary>
    [return: NotNullIfNotNull(nameof(list))]
    public static IReadOnlyList<string>? ToStrings(CpList? list) =>
        list is null ? null : [.. list.Select(item => item.ToString())];

    /// <summary>A list of ints, for the host.</summary>
    [return: NotNullIfNotNull(nameof(list))]
    public static IReadOnlyList<int>? ToInts(CpList? list) =>
        list is null ? null : [.. list.Select(item => item.AsInt()!.Value)];
}
