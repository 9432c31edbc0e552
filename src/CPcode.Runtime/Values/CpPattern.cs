using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using CPcode.Patterns;

namespace CPcode;

/// <summary>
/// A CPcode <c>pattern</c>: a regular expression over bytes, or a set of expressions or keywords. It never changes, and
/// any number of threads may use it. Two patterns are equal when their text forms and their flags are.
/// </summary>
[DebuggerDisplay("{DebugText,nq}")]
public sealed class CpPattern : IEquatable<CpPattern>
{
    private static readonly AutomatonMemory OwnMemory = new();

    // Null for a plain pattern.
    private readonly CpList? _ids;

    internal CpPattern(Matcher matcher, CpList? ids = null)
    {
        Matcher = matcher;
        _ids = ids;
    }

    internal Matcher Matcher { get; }

    internal CpString Source => CpString.Wrap(Matcher.Source);

    internal long Size => Matcher.Footprint + (_ids?.Size ?? 0);

    private string DebugText => DebugView.TextOf(this);

    /// <summary>Whether two patterns have the same text form and flags.</summary>
    public static bool operator ==(CpPattern? left, CpPattern? right) => Equals(left, right);

    /// <summary>Whether two patterns differ in their text forms or flags.</summary>
    public static bool operator !=(CpPattern? left, CpPattern? right) => !Equals(left, right);

    /// <summary>
    /// Makes the pattern that <c>pattern(expression, flags)</c> gives. Its automata are built at its first use.
    /// </summary>
    /// <param name="expression">A regular expression in CPcode's dialect.</param>
    /// <param name="flags">
    /// Any of <c>i</c> to ignore case, <c>m</c> to let <c>^</c> and <c>$</c> match at each
    /// LF, and <c>s</c> to let <c>.</c> match LF.
    /// </param>
    /// <exception cref="FormatException">The expression or a flag is invalid.</exception>
    public static CpPattern Parse(CpString expression, CpString flags = default) =>
        RegexMatcher.Create(expression.ToArray(), ParseFlags(flags), OwnMemory, budget: null, out PatternError? error)
            is { } matcher
            ? new CpPattern(matcher)
            : throw new FormatException($"Invalid pattern at offset {error!.Offset}: {error.Message}");

    /// <inheritdoc/>
    public bool Equals([NotNullWhen(true)] CpPattern? other) => other is not null && CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as CpPattern);

    /// <inheritdoc/>
    public override int GetHashCode() => Source.GetHashCode() ^ (int)Matcher.Flags;

    /// <summary>The text form: the expression, or a set's entries joined by <c>|</c>, read as UTF-8.</summary>
    public override string ToString() => Source.ToString();

    /// <summary>Makes a pattern from the compiler's automata.</summary>
    internal static CpPattern Load(CpString expression, CpString flags, string compiled) =>
        new(new RegexMatcher(expression.ToArray(), ParseFlags(flags), StoredSearch.Read(compiled), OwnMemory));

    internal int CompareTo(CpPattern other)
    {
        int order = CountedBytes.Compare(Source.Span, other.Source.Span);
        return order != 0 ? order : Matcher.Flags - other.Matcher.Flags;
    }

    internal bool IsMatch(ReadOnlySpan<byte> text, Budget? budget) => Matcher.IsMatch(text, budget);

    /// <summary>The id of an entry. A plain pattern is a set of one, with id 0.</summary>
    internal CpValue IdOf(int entry) => _ids?[entry] ?? 0;

    private static PatternFlags ParseFlags(CpString flags) =>
        PatternParser.TryParseFlags(flags.Span, out PatternFlags parsed)
            ? parsed
            : throw new FormatException($"Invalid pattern flags '{flags}': use only the letters i, m and s.");
}
