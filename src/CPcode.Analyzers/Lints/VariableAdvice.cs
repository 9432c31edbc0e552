using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>
/// Variables and arguments that are given values of several types, and so cannot have a C# type of their own.
/// </summary>
internal static class VariableAdvice
{
    private const Kinds Hosts = Kinds.Ipv4Host | Kinds.Ipv6Host;
    private const Kinds Networks = Kinds.Ipv4Net | Kinds.Ipv6Net;

    public static void Check(LintedScope scope)
    {
        foreach (var (first, second) in Conflicts(scope.Bodies.SelectMany(AssignmentsIn)))
        {
            var both = first.Kind | second.Kind;
            var lint =
                both.Has(Hosts) && both.Has(Networks) ? LintKinds.HostsWithNetworks : LintKinds.PolymorphicVariable;
            scope.Report(lint, second.Span, $"{Explain(first, second)} Use a variable for each.");
        }

        foreach (var (first, second) in Conflicts(scope.Bodies.SelectMany(ArgumentsIn)))
        {
            scope.Report(
                LintKinds.PolymorphicArgument,
                second.Span,
                $"{Explain(first, second)} A function for each type is faster."
            );
        }

        string Explain(Write first, Write second) =>
            $"{first.Name} gets {second.Kind.Describe()} here and {first.Kind.Describe()} on line {scope.File.LineAt(first.Span.Start)}, so its type is checked at run time.";
    }

    // A value of any type at all, such as an unknown list's element, is nothing that the author could mend here.
    private static IEnumerable<(Write First, Write Second)> Conflicts(IEnumerable<Write> writes) =>
        from write in writes
        where !Kinds.Address.IsWithin(write.Kind)
        from kind in KindsExtensions.Types
        where write.Kind.Has(kind)
        orderby write.Span.Start
        group write with
        {
            Kind = kind,
        } by write.Target into same
        let second = same.FirstOrDefault(write => write.Kind != same.First().Kind)
        where second is not null
        select (same.First(), second);

    private static IEnumerable<Write> AssignmentsIn(LintedBody body)
    {
        var assignments = body
            .Expressions.OfType<BoundAssignment>()
            .Where(assignment => assignment.Variable is not LocalSymbol { IsTemporary: true })
            .Select(assignment =>
                To(
                    assignment.Variable,
                    assignment.Span,
                    assignment.Keys.IsEmpty ? body.KindsOf(assignment.Value) : Kinds.Array
                )
            );
        var loops = body
            .Statements.OfType<BoundForeach>()
            .Select(loop =>
                To(loop.Variable, loop.Collection.Span, TypeRules.Visited(body.Types[loop.Collection]).Kinds)
            );
        return assignments.Concat(loops);

        Write To(VariableSymbol variable, SourceSpan span, Kinds kinds) =>
            new(variable.Identity(), $"'{body.Scope.NameOf(variable)}'", span, kinds);
    }

    private static IEnumerable<Write> ArgumentsIn(LintedBody body) =>
        body
            .Expressions.OfType<BoundCall>()
            .SelectMany(call =>
                call.Operands.Select(
                    (argument, index) =>
                        new Write(
                            (call.Function, index),
                            $"'${index + 1}' of '{call.Function.Name}'",
                            argument.Span,
                            body.KindsOf(argument)
                        )
                )
            );

    private sealed record Write(object Target, string Name, SourceSpan Span, Kinds Kind);
}
