using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Variables that are used without a value, or given one that is never used.</summary>
internal static class LocalLints
{
    public static void Check(LintedBody body)
    {
        if (body.TestsFeatures)
        {
            return;
        }

        var assignments = body.Expressions.OfType<BoundAssignment>().ToList();
        var explained = new HashSet<object>();
        foreach (var assignment in assignments.Where(assignment => assignment.Keys.IsEmpty))
        {
            CheckAccumulator(body, assignment, explained);
            CheckDollar(body, assignment, explained);
        }

        var reads = body.Expressions.OfType<BoundVariable>().ToLookup(read => read.Symbol);
        var writes = assignments
            .Select(assignment => (assignment.Variable, assignment.Span, IsLoop: false))
            .Concat(
                body.Statements.OfType<BoundForeach>()
                    .Select(loop => (Variable: (VariableSymbol)loop.Variable, loop.Collection.Span, IsLoop: true))
            )
            .ToLookup(write => write.Variable);
        var locals = body.Function.Variables.OfType<LocalSymbol>().Where(local => !local.IsTemporary).ToList();
        var loops = body.Statements.OfType<BoundLoop>().Select(loop => loop.Span).ToList();
        var unread = locals.Where(local => !reads.Contains(local)).ToList();
        foreach (var local in locals.Where(local => !explained.Contains(local)))
        {
            var early = reads[local]
                .FirstOrDefault(read => !writes[local].Any(write => MayPrecede(write.Span, read.Span, loops)));
            if (early is not null)
            {
                var assigned = locals.Where(other => other != local && writes.Contains(other));
                var meant = Spelling.Closest(local.Name, assigned.Select(other => other.Name));
                unread.RemoveAll(other => other.Name == meant);
                ReportEarlyRead(body, local, early.Span, meant);
            }
        }

        foreach (var local in unread.Where(writes.Contains))
        {
            var isLoopVariable = writes[local].Any(write => write.IsLoop);
            if (!isLoopVariable && !IsReadInDeadCode(body, local))
            {
                var name = writes[local].First().Span with { Length = local.Name.Length + 1 };
                body.Report(
                    LintKinds.UnusedLocal,
                    name,
                    $"'${local.Name}' is assigned, but never read. Use it, or remove it."
                );
            }
        }
    }

    private static void ReportEarlyRead(LintedBody body, LocalSymbol local, SourceSpan read, string? similarLocal)
    {
        var namesake = body.Scope.Model.Scope.Globals.FirstOrDefault(global =>
            global.Key.Name == Names.Key(local.Name)
        );
        body.Report(
            LintKinds.ReadBeforeAssignment,
            read,
            $"'${local.Name}' is read before anything assigns it, so it is NULL.",
            namesake?.Name ?? (similarLocal is null ? null : "$" + similarLocal)
        );
    }

    private static bool MayPrecede(SourceSpan write, SourceSpan read, List<SourceSpan> loops) =>
        write.End <= read.Start || loops.Any(loop => loop.Contains(write) && loop.Contains(read));

    private static bool IsReadInDeadCode(LintedBody body, LocalSymbol local)
    {
        var found = false;
        body.Function.Body.ForEachExpression(expression => found |= expression.Reads(local));
        return found;
    }

    // "count = $count + 1" leaves the local as it was.
    private static void CheckDollar(LintedBody body, BoundAssignment assignment, HashSet<object> explained)
    {
        var first = assignment.Value;
        while (first is BoundBinary { IsTest: false } or BoundBuiltinCall { Builtin.Name: "cat" or "listadd" })
        {
            first = first.Operands[0];
        }

        var isUpdate = first != assignment.Value;
        if (
            !isUpdate
            || assignment.Variable is not GlobalSymbol global
            || first is not BoundVariable { Symbol: LocalSymbol local }
        )
        {
            return;
        }

        var isRead = body.Scope.Program.GlobalsRead.Contains(global.Key);
        var repeatsInVain = body
            .Statements.OfType<BoundLoop>()
            .Any(loop => loop.Span.Contains(assignment.Span) && !Variables.AssignedIn(loop).Contains(local));
        var hidesLocal = Names.Key(local.Name) == global.Key.Name && body.KindsOf(first) != Kinds.None;
        if (hidesLocal && (!isRead || repeatsInVain))
        {
            explained.Add(local);
            body.Report(
                LintKinds.GlobalForLocal,
                assignment.Span with
                {
                    Length = local.Name.Length,
                },
                $"This assigns the global '{local.Name}', and leaves the local '${local.Name}' as it was.",
                "$" + local.Name
            );
        }
    }

    // "$n = $n + 1" stays NULL for ever, while "$l = listadd($l, x)" is meant to start from NULL.
    private static void CheckAccumulator(LintedBody body, BoundAssignment assignment, HashSet<object> explained)
    {
        var spine = assignment.Value;
        while (spine is BoundBinary { IsTest: false, Left: BoundBinary left })
        {
            spine = left;
        }

        if (
            spine.Operands.FirstOrDefault(operand => operand.Reads(assignment.Variable)) is not { } self
            || body.Types[self].Kinds.Has(Kinds.Value)
        )
        {
            return;
        }

        var start = spine switch
        {
            BoundBinary { IsTest: false } => "0",
            BoundBuiltinCall { Builtin.Name: "cat" } => "\"\"",
            _ => null,
        };
        var startsFromNull = spine is BoundBuiltinCall call && call.Signature.ParameterAt(0).Accepted.Has(Kinds.Null);
        if (start is null && !startsFromNull)
        {
            return;
        }

        var isFirst = explained.Add(assignment.Variable.Identity());
        if (isFirst && start is not null)
        {
            var name = body.Scope.NameOf(assignment.Variable);
            body.Report(
                LintKinds.CounterStartsNull,
                self.Span,
                $"'{name}' starts as NULL, and so this leaves it NULL. Write '{name} = {start};' first."
            );
        }
    }
}
