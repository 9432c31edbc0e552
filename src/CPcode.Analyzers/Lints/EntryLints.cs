using System.Globalization;
using System.Text.RegularExpressions;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Entries of a list that lack their quotes, so that a rule does not look for what was written.</summary>
internal static class EntryLints
{
    // "#metoo" and "#!/bin/sh", but not "# a comment", "## a heading" or "#-----".
    private static readonly Regex TextAfterHash = new(@"^#(?![#\s]).*\w");
    private static readonly Regex ModeLine = new(@"^mode\s", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static void Check(LintedScope scope)
    {
        var configured = scope.Configured.OrderBy(entry => entry.Value.NameSpan.Start).ToList();
        for (var i = 0; i < configured.Count; i++)
        {
            if (configured[i].Value.Value is ListConstant or ArrayConstant)
            {
                var name = scope.Places.OfName(configured[i].Global);
                var end = i + 1 < configured.Count ? configured[i + 1].Value.NameSpan.Start : name.File.Text.Length;
                CheckComments(name, name.File.LineAt(end));
            }
        }

        foreach (var global in scope.Model.Scope.Globals)
        {
            CheckNumbers(scope, global);
        }
    }

    private static void CheckComments(SettingPlace name, int lastLine)
    {
        var file = name.File;
        var firstLine = file.LineAt(name.Span.Start);
        var lines = Enumerable
            .Range(firstLine, lastLine - firstLine + 1)
            .Select(number => file.Trim(file.LineSpan(number)))
            .SkipWhile(line => !ModeLine.IsMatch(file[line]));
        foreach (var line in lines)
        {
            if (TextAfterHash.IsMatch(file[line]) && !Suppressions.IsDisableComment(file[line]))
            {
                name.Diagnostics.Add(
                    LintKinds.EntryAsComment,
                    line,
                    $"'{file[line]}' is a comment, and so is left out of {file[name.Span]}. "
                        + "Put an entry in quotes, or a space after a comment's '#'."
                );
            }
        }
    }

    // A setting takes an int as its decimal digits, so 0x1F becomes "31", and 555-1234 becomes "-679".
    private static void CheckNumbers(LintedScope scope, GlobalDeclaration global)
    {
        var numbers = new HashSet<int>(scope.Program.IntsUsedAsText[global.Key].SelectMany(ints => ints));
        if (numbers.Count == 0 || scope.Program.Constants[global.Key] is not { } constant)
        {
            return;
        }

        var whole = scope.Places.OfValue(global);
        var items = constant is ListConstant list ? list.Items : [constant];
        for (var index = 0; index < items.Length; index++)
        {
            if (items[index] is IntConstant number && numbers.Contains(number.Value))
            {
                CheckNumber(scope.Places.OfEntry(global, index), number.Value);
            }
        }

        // The entries of listcombine([0x1F], WORDS) have no places of their own.
        var tokens = global.IsConfigured ? [] : scope.Model.Scope.Tree.Tokens.ToList();
        foreach (
            var token in tokens.Where(token => token.Kind == TokenKind.Number && whole.Span.Contains(token.Range()))
        )
        {
            var value = Literals.Read(TokenKind.Number, scope.File.Text, token.Range());
            if (value is IntConstant number && numbers.Contains(number.Value))
            {
                CheckNumber(whole with { Span = token.Range() }, number.Value);
            }
        }
    }

    private static void CheckNumber(SettingPlace entry, int value)
    {
        var startsAsNumber = entry.File.Text[entry.Span.Start] is '-' or (>= '0' and <= '9');
        var digits = value.ToString(CultureInfo.InvariantCulture);
        if (startsAsNumber && entry.File[entry.Span] is var written && written != digits)
        {
            entry.Diagnostics.Add(
                LintKinds.EntryAsNumber,
                entry.Span,
                $"'{written}' is read as a number, so the rule gets \"{digits}\" in its place.",
                $"\"{written}\""
            );
        }
    }
}
