using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Ways of using an array that make it slow.</summary>
internal static class ArrayAdvice
{
    public static void Check(LintedBody body)
    {
        foreach (var expression in body.Expressions)
        {
            var keys = expression switch
            {
                BoundIndex index => [index.Key],
                BoundAssignment store => store.Keys,
                _ => [],
            };
            foreach (var key in keys.Where(key => IsCollection(body.KindsOf(key))))
            {
                body.Report(
                    LintKinds.CollectionAsKey,
                    key.Span,
                    $"This key is {body.KindsOf(key).Describe()}, which each lookup must hash and compare whole. An int or a str is faster."
                );
            }

            if (expression is BoundAssignment nested && NestsArrays(body, nested))
            {
                body.Report(
                    LintKinds.NestedArray,
                    nested.Span,
                    "This puts an array inside an array. One array with a joined key, as in 'a[cat($i, \":\", $j)]', is faster."
                );
            }
        }
    }

    private static bool IsCollection(Kinds kinds) => kinds != Kinds.None && kinds.IsWithin(Kinds.Container);

    private static bool NestsArrays(LintedBody body, BoundAssignment store) =>
        store.Keys.Length > 1 || (store.Keys.Length == 1 && body.KindsOf(store.Value) == Kinds.Array);
}
