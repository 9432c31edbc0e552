using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Types;

namespace CPcode.Cli.LanguageServer.Features;

internal static class Hovers
{
    public static Hover? At(Cursor cursor)
    {
        if (cursor.Name is not { } name)
        {
            return null;
        }

        var description = name.Key.Kind is NameKind.Local or NameKind.Argument
            ? OfVariable(name, cursor)
            : Descriptions.Of(name.Key, cursor.Program);
        return description is null
            ? null
            : new Hover(
                new Markup($"```cpcode\n{description.Code}\n```\n\n{description.Text}".TrimEnd()),
                TextRange.Of(name.File, name.Span)
            );
    }

    private static Description OfVariable(Occurrence name, Cursor cursor)
    {
        var scope = cursor.Index.Scope;
        var function = scope.Functions.FirstOrDefault(found => found.Body.Span.Contains(name.Span))
            ?? scope.Initializer;
        var doc =
            name.Key.Kind == NameKind.Argument && int.TryParse(name.Key.Name, out var position)
                ? function.Doc.Parameters.ElementAtOrDefault(position - 1)
                : null;
        return new Description(
            $"{name.Text}: {TypeOf(name, function, cursor)}",
            doc is null ? "" : $"`{doc.Name}` {doc.Text}"
        );
    }

    /// <summary>
    /// The type at that point of the flow or, where the flow does not get there, in the whole function.
    /// </summary>
    private static CpType TypeOf(Occurrence name, BoundFunction function, Cursor cursor)
    {
        if (cursor.Program.SignaturesOf(cursor.Index.Scope)?.TypesIn(function) is not { } types)
        {
            return CpType.Any;
        }

        var local = function
            .Variables.OfType<LocalSymbol>()
            .FirstOrDefault(found => found.Name.Equals(name.Key.Name, StringComparison.OrdinalIgnoreCase));
        var type = local is null || types[local] == CpType.Never ? CpType.Any : types[local];
        function.Body.ForEachExpression(expression =>
        {
            var isHere = expression is BoundAssignment { Keys.IsEmpty: true } assignment
                ? assignment.Variable == local && assignment.Span.Start == name.Span.Start
                : expression.Span == name.Span;
            type = isHere && types.IsReached(expression) ? types[expression] : type;
        });
        return type;
    }
}
