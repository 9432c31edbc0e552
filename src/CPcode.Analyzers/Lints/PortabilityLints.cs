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
    private const string PortableEscapes = "x\\\"'nrt";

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

        if (scope.Model.Scope.Globals.FirstOrDefault(global => global.IsConfigured) is { } configured)
        {
            var inValues = scope.Places.OfName(configured);
            CheckText(scope, inValues.File, inValues);
        }
    }

    private static void CheckText(LintedScope scope, SourceFile file, SettingPlace place)
    {
        if (file.HasByteOrderMark)
        {
            Report(place with { Span = file.LineSpan(1) }, "The byte-order mark before this line");
        }

        var carriageReturn = file.Text.IndexOf('\r');
        if (carriageReturn >= 0)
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
                TokenKind.Inside when !HasSpacesAround(scope.File, span) => "'inside' without spaces around it",
                TokenKind.Local when IsReserved(text.Substring(1)) => "A local with a reserved name",
                TokenKind.String when FirstOwnEscape(text) is { } escape => $"The escape '{escape}'",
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

    private static bool HasSpacesAround(SourceFile file, SourceSpan span) =>
        Characters.IsSpace(file.Text.At(span.Start - 1)) && Characters.IsSpace(file.Text.At(span.End));

    private static bool IsReserved(string name) =>
        SyntaxFacts.Keywords.ContainsKey(name) || BuiltinCatalog.IsReserved(name);

    private static string? FirstOwnEscape(string literal) =>
        Escape
            .Matches(literal)
            .Cast<Match>()
            .Select(match => match.Value)
            .FirstOrDefault(escape => !PortableEscapes.Contains(escape[1]));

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
                BoundConstant { Value: IntConstant } => OwnConstant(
                    body.Scope.File[expression.Span].ToUpperInvariant()
                ),
                BoundBinary test => OwnComparison(body, test),
                _ => null,
            };
            if (what is not null)
            {
                Report(body.Scope, expression.Span, what);
            }
        }

        var collections = body.Statements.OfType<BoundForeach>().Select(loop => loop.Collection);
        foreach (var array in collections.Where(collection => body.KindsOf(collection) == Kinds.Array))
        {
            Report(body.Scope, array.Span, "'foreach' over an array");
        }
    }

    // The guide compares a host with a net only for IPv4, and does not say that 'inside' compares as '==' does.
    private static string? OwnComparison(LintedBody body, BoundBinary test)
    {
        var isSearch = test.Operator == TokenKind.Inside;
        var left = body.KindsOf(test.Left);
        var right = isSearch
            ? body.Types[test.Right].Only(Kinds.List).Elements & Kinds.Value
            : body.KindsOf(test.Right);
        return test.Operator switch
        {
            TokenKind.Equal or TokenKind.NotEqual when Pairs(Kinds.Ipv6Host, Kinds.Ipv6Net) =>
                "Comparing an IPv6 host with a net",
            TokenKind.Inside when Pairs(Kinds.Ipv4Host, Kinds.Ipv4Net) || Pairs(Kinds.Ipv6Host, Kinds.Ipv6Net) =>
                "'inside' between a host and a net",
            TokenKind.Inside when Pairs(Kinds.Str, Kinds.Pattern) => "'inside' between a str and a pattern",
            _ => null,
        };

        // A value that may be any address, such as an argument from the host, counts only opposite a net or a pattern.
        bool Pairs(Kinds member, Kinds set) =>
            (left.Has(member) && IsKnownAs(right, set)) || (right.Has(member) && IsKnownAs(left, set));

        static bool IsKnownAs(Kinds kinds, Kinds set) => kinds.Has(set) && (kinds & Kinds.Address) != Kinds.Address;
    }

    private static string? OwnConstant(string text) => text is "TRACK_NONE" or "TRACK_ALERT" ? text : null;

    private static bool IsTestedFor(LintedBody body, Builtin builtin) =>
        body.TestsFeatures
        && body.Scope.File[body.Function.Body.Span]
            .IndexOf($"{SyntaxFacts.FeaturePrefix}.{builtin.Name}", StringComparison.OrdinalIgnoreCase) >= 0;

    private static void Report(LintedScope scope, SourceSpan span, string what) =>
        Report(scope.Places.OfFile with { Span = span }, what);

    private static void Report(SettingPlace place, string what) =>
        place.Diagnostics.Add(
            LintKinds.NotPortable,
            place.Span,
            $"{what} is this project's extension, and may fail on a Check Point gateway."
        );
}
