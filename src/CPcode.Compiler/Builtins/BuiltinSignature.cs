using CPcode.Compiler.Types;

namespace CPcode.Compiler.Builtins;

internal sealed record BuiltinParameter(string Name, Kinds Accepted, bool IsOptional, bool Repeats, string Display)
{
    /// <summary>Whether a str in this place is a regular expression.</summary>
    public bool IsRegex => Name == "regex";
}

/// <summary>
/// One form of a built-in. <see cref="Result"/> includes NULL only where arguments of the right types can give it.
/// </summary>
internal sealed record BuiltinSignature(
    string Name,
    EquatableArray<BuiltinParameter> Parameters,
    CpType Result,
    bool IsTest
)
{
    public string Display => $"{Name}({string.Join(", ", Parameters.Select(parameter => parameter.Display))})";

    /// <summary>
    /// Reads a form such as <c>(str s, [int|str at], any rest...) -> list&lt;str&gt;?</c>. A type with <c>?</c> may be
    /// NULL, <c>value</c> is anything but NULL, and the result <c>bool</c> is the int 1 or 0.
    /// </summary>
    public static BuiltinSignature Parse(string name, string form)
    {
        var sides = form.Split(["->"], StringSplitOptions.None);
        var parameters = sides[0].Trim().Trim('(', ')').Split([", "], StringSplitOptions.RemoveEmptyEntries);
        var result = sides[1].Trim();
        return new BuiltinSignature(
            name,
            [.. parameters.Select(ParseParameter)],
            ParseResult(result),
            result.TrimEnd('?') == "bool"
        );
    }

    public bool Takes(int count) =>
        count >= Parameters.Count(parameter => !parameter.IsOptional)
        && (count <= Parameters.Length || Parameters.Any(parameter => parameter.Repeats));

    public BuiltinParameter ParameterAt(int index) => Parameters[Math.Min(index, Parameters.Length - 1)];

    public TypeDemand DemandAt(int index) =>
        new(ParameterAt(index).Accepted, $"The argument '{ParameterAt(index).Name}' of", Name);

    private static BuiltinParameter ParseParameter(string text)
    {
        var words = text.Trim('[', ']', '.').Split(' ');
        return new BuiltinParameter(
            words[1],
            ParseKinds(words[0]),
            IsOptional: text[0] == '[',
            Repeats: text[^1] == '.',
            text
        );
    }

    private static CpType ParseResult(string text) =>
        text.Split('<', '>') is [var outer, var elements, var mark]
            ? new CpType(ParseKinds(outer + mark), ParseKinds(elements), Kinds.None)
            : CpType.Of(ParseKinds(text));

    private static Kinds ParseKinds(string text)
    {
        var kinds = text[^1] == '?' ? Kinds.Null : Kinds.None;
        foreach (var name in text.TrimEnd('?').Split('|'))
        {
            kinds |= ParseKind(name);
        }

        return kinds;
    }

    private static Kinds ParseKind(string name)
    {
        var kind = name switch
        {
            "any" => Kinds.Any,
            "value" => Kinds.Value,
            "bool" => Kinds.Int,
            _ => KindsExtensions.Named(name),
        };
        return kind != Kinds.None ? kind : throw new ArgumentException($"Unknown type '{name}'.", nameof(name));
    }
}
