using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>Refuses code that was generated for another release of the runtime. For generated code only.</summary>
/// <remarks>
/// Generated code has two ways in, <see cref="Rules"/> and <c>Execution.Load</c>. Each takes the code's format, and
/// the rest of the code as a delegate. The JIT compiles that only after the check, and so never looks for a member
/// that has gone. These two signatures must therefore never change.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CodeFormat
{
    /// <summary>The format that this runtime runs.</summary>
    public static int Current => GeneratedFormat.Version;

    /// <summary>Makes an assembly's rules.</summary>
    /// <exception cref="NotSupportedException">They were generated in another format.</exception>
    public static IReadOnlyList<CpRule> Rules(int format, Func<RuleDefinition[]> define)
    {
        Require(format, define);
        CpRule[] rules = [.. define().Select(definition => new CpRule(definition))];
        Array.ForEach(rules, rule => rule.Library = rules);
        return rules.AsReadOnly();
    }

    internal static void Require(int format, Delegate code)
    {
        if (format != Current)
        {
            throw format < Current ? TooOld(code) : TooNew(code);
        }
    }

    /// <summary>The name of the assembly that holds a lambda.</summary>
    internal static string? LibraryOf(Delegate code) => code.Target?.GetType().Assembly.GetName().Name;

    internal static NotSupportedException TooOld(Delegate code) =>
        new(
            $"The scripts in '{LibraryOf(code)}' were compiled by an older CPcode, and CPcode.Runtime {Release} "
                + $"cannot run them. Rebuild that library with the package CPcode {Release}."
        );

    private static NotSupportedException TooNew(Delegate code) =>
        new(
            $"The scripts in '{LibraryOf(code)}' were compiled by a newer CPcode, and CPcode.Runtime {Release} "
                + $"cannot run them. Update CPcode.Runtime, or rebuild that library with the package CPcode {Release}."
        );

    private static string Release => typeof(CodeFormat).Assembly.GetName().Version!.ToString(3);
}
