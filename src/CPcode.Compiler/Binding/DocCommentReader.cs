using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

/// <summary>Reads doc comments. Their mistakes are warnings, since to the language they are only comments.</summary>
internal sealed class DocCommentReader(SyntaxTree tree, DiagnosticBag diagnostics)
{
    public static readonly string[] Tags =
    [
        "@param",
        "@returns",
        "@internal",
        "@host",
        "@match",
        "@nomatch",
        "@match-file",
        "@nomatch-file",
    ];

    private readonly SourceFile _file = tree.File;

    public DocComment Read(StatementSyntax statement)
    {
        var summary = new List<string>();
        var tags = tree.CommentsAbove(statement.Span)
            .Where(comment => _file.Text.At(comment.Start + 1) == '#')
            .Select(comment =>
                _file.Trim(SourceSpan.FromBounds(_file.Text.Skip(comment.Start, c => c == '#'), comment.End))
            )
            .Aggregate(DocComment.None, (doc, line) => ReadLine(doc, line, statement is FunctionSyntax, summary));
        return tags with { Summary = string.Join("\n", summary).TrimStart('\n') };
    }

    private DocComment ReadLine(DocComment doc, SourceSpan line, bool isFunction, List<string> summary)
    {
        var (word, rest) = _file.SplitWord(line);
        switch (Names.Key(_file[word]))
        {
            case "@param" or "@returns" or "@host" when !isFunction:
                diagnostics.InvalidDocTag(word, $"Only a function has '{_file[word]}'. Remove it.");
                return doc;
            case "@param" when doc.Parameters.Length == SourceLimits.Variables:
                diagnostics.InvalidDocTag(
                    word,
                    $"A function has at most {SourceLimits.Variables} parameters. Pass a list."
                );
                return doc;
            case "@param":
                return doc with { Parameters = doc.Parameters.Add(ReadParameter(doc, word, rest)) };
            case "@returns" when doc.Result is not null:
                diagnostics.InvalidDocTag(word, "A function has one '@returns'. Remove this one.");
                return doc;
            case "@returns":
                var (type, text) = _file.SplitWord(rest);
                return ReadType(word, type) is { } result
                    ? doc with
                    {
                        Result = new DocResult(result, _file[text], type),
                    }
                    : doc;
            case "@internal":
                return doc with { IsInternal = true };
            case "@host":
                return doc with { IsHost = true };
            case "@match" or "@nomatch" or "@match-file" or "@nomatch-file":
                return doc;
            case ['@', ..] and var unknown when Spelling.Closest(unknown, Tags) is { } meant:
                diagnostics.InvalidDocTag(word, $"There is no tag '{_file[word]}'.", meant);
                return doc;
            default:
                summary.Add(_file[line]);
                return doc;
        }
    }

    // A faulty tag still takes its place, or the later ones would describe the wrong arguments.
    private DocParameter ReadParameter(DocComment doc, SourceSpan tag, SourceSpan rest)
    {
        var (typeSpan, afterType) = _file.SplitWord(rest);
        var (nameSpan, text) = _file.SplitWord(afterType);
        var type = ReadType(tag, typeSpan);
        var name = _file[nameSpan];
        if (type is not null && !Names.IsValid(name))
        {
            diagnostics.InvalidDocTag(
                name.Length > 0 ? nameSpan : tag,
                "'@param' needs a type and then a name of letters, digits and '_', as in '@param str number'."
            );
        }
        else if (name.Length > 0 && doc.Parameters.Any(parameter => parameter.Name == name))
        {
            diagnostics.InvalidDocTag(nameSpan, $"Another parameter is already named '{name}'. Rename one of them.");
        }

        return new DocParameter(
            type ?? HostType.Value,
            Names.IsValid(name) ? name : $"arg{doc.Parameters.Length + 1}",
            _file[text]
        );
    }

    private HostType? ReadType(SourceSpan tag, SourceSpan span)
    {
        var name = Names.Key(_file[span]);
        var mayBeVoid = Names.Key(_file[tag]) == "@returns";
        if (HostType.Named(name) is { } type && (mayBeVoid || type.Shape != HostShape.Void))
        {
            return type;
        }

        diagnostics.InvalidDocTag(
            span.Length > 0 ? span : tag,
            $"'{_file[tag]}' needs a CPcode type such as int, str, bool, list or any, with '?' where it may be NULL.",
            name == "string" ? "str" : Spelling.Closest(name, HostType.Names)
        );
        return null;
    }
}
