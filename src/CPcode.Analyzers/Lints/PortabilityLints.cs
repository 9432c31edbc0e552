using System.Text.RegularExpressions;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>What this project adds to the language that Check Point has published.</summary>
internal static class PortabilityLints
{
    private static readonly Regex Escape = new(@"\\.", RegexOptions.Singleline);

    public static void Check(LintedScope scope)
    {
        CheckText(scope, scope.File, scope.Places.OfFile);
        CheckTokens(scope);
        foreach (var body in scope.Bodies)
        {
            CheckCode(body);
        }

        foreach (var global in scope.Model.Scope.Globals)
        {
            var place = scope.Places.OfName(global);
            if (RuleSettings.IsSetting(global.Name))
            {
                Report(place, $"The setting {global.Name}");
            }
            else if (global.ConfiguredValue is ListConstant or ArrayConstant)
            {
                Report(place, "A mode other than 'scalar'");
            }
        }

        if (
            scope.Model.Scope.Globals.FirstOrDefault(global => global.IsConfigured) is { } configured
            && scope.Places.OfName(configured) is var inValues
        )
        {
            CheckText(scope, inValues.File, inValues);
        }
    }

    private static void CheckText(LintedScope scope, SourceFile file, SettingPlace place)
    {
        if (file.Text.IndexOf('\r') is >= 0 and var carriageReturn)
        {
            Report(place with { Span = new SourceSpan(carriageReturn, 1) }, "A line end other than LF");
        }

        var comments =
            file == scope.File
                ? scope
                    .Model.Scope.Tree.Tokens.Where(token => token.Kind == TokenKind.Comment)
                    .Select(token => token.Range())
                    .ToList()
                : [];
        var foreign = Enumerable
            .Range(0, file.Text.Length)
            .Where(at => file.Text[at] > '\u007F')
            .Select(at => new SourceSpan(at, 1))
            .Where(at => !comments.Any(comment => comment.Contains(at)));
        foreach (var character in foreign.Take(1))
        {
            Report(place with { Span = character }, "Text outside ASCII");
        }
    }

    private static void CheckTokens(LintedScope scope)
    {
        var tokens = scope.Model.Scope.Tree.Tokens.Where(token => token.Kind != TokenKind.Comment).ToList();
        for (var i = 0; i < tokens.Count - 1; i++)
        {
            var (span, text) = (tokens[i].Range(), tokens[i].ToStringValue());
            var what = tokens[i].Kind switch
            {
                TokenKind.Comma when tokens[i + 1].Kind == TokenKind.CloseBracket => "A comma at the end of a list",
                TokenKind.Inside
                    when !Characters.IsSpace(scope.File.Text.At(span.Start - 1))
                        || !Characters.IsSpace(scope.File.Text.At(span.End)) => "'inside' without spaces around it",
                TokenKind.Local
                    when SyntaxFacts.Keywords.ContainsKey(text.Substring(1))
                        || BuiltinCatalog.IsReserved(text.Substring(1)) => "A local with a reserved name",
                TokenKind.String
                    when Escape
                        .Matches(text)
                        .Cast<Match>()
                        .FirstOrDefault(escape => "x\\\"'nrt".IndexOf(escape.Value[1]) < 0)
                        is { } escape => $"The escape '{escape.Value}'",
                not TokenKind.Null and var kind when kind.IsKeyword() && text != kind.Spelling() =>
                    "A keyword that is not in lower case",
                _ => null,
            };
            if (what is not null)
            {
                Report(scope, span, what);
            }
        }
    }

    private static void CheckCode(LintedBody body)
    {
        foreach (var expression in body.Expressions)
        {
            var what = expression switch
            {
                BoundBuiltinCall { Builtin: { Origin: BuiltinOrigin.Project } builtin }
                    when builtin.Is(BuiltinTraits.Extension) && !IsTestedFor(body, builtin) =>
                    $"The function '{builtin.Name}'",
                BoundHostVariable { Name: not "DESTS" } host when BuiltinVariables.Host.ContainsKey(host.Name) =>
                    $"The variable global:{host.Name}",
                BoundConstant { Value: IntConstant }
                    when body.Scope.File[expression.Span].ToUpperInvariant()
                        is ("TRACK_NONE" or "TRACK_ALERT")
                            and var name => name,
                _ => null,
            };
            if (what is not null)
            {
                Report(body.Scope, expression.Span, what);
            }
        }

        foreach (
            var loop in body
                .Statements.OfType<BoundForeach>()
                .Where(loop => body.KindsOf(loop.Collection) == Kinds.Array)
        )
        {
            Report(body.Scope, loop.Collection.Span, "'foreach' over an array");
        }
    }

    private static bool IsTestedFor(LintedBody body, Builtin builtin) =>
        body.TestsFeatures
        && body.Scope.File[body.Function.Body.Span]
            .IndexOf($"feature.{builtin.Name}", StringComparison.OrdinalIgnoreCase) >= 0;

    private static void Report(LintedScope scope, SourceSpan span, string what) =>
        Report(scope.Places.OfFile with { Span = span }, what);

    private static void Report(SettingPlace place, string what) =>
        place.Diagnostics.Add(
            LintKinds.NotPortable,
            place.Span,
            $"{what} is this project's extension, and may fail on a Check Point gateway."
        );
}
