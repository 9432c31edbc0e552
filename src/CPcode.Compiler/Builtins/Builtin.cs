namespace CPcode.Compiler.Builtins;

[Flags]
internal enum BuiltinTraits
{
    None = 0,

    /// <summary>It allocates, so the size and nesting limits can interrupt it.</summary>
    Builds = 1,

    /// <summary>It reads or changes the context.</summary>
    UsesContext = 2,

    /// <summary>It is not one of the 87 standard functions, and its name is not reserved.</summary>
    Extension = 4,

    /// <summary>The compiler knows its result, and the runtime has no method for it.</summary>
    CompileTime = 8,

    /// <summary>It takes a file's name, and so needs the data files that are compiled in with the script.</summary>
    NamesFile = 16,
}

/// <summary>The best source for any part of a definition. The rest of it is this project's.</summary>
internal enum BuiltinOrigin
{
    Guide,
    Evidence,
    Project,
}

internal sealed record BuiltinGroup(string Title, Builtin[] Members);

/// <summary>The one declaration of a built-in, from which binding, emitting and its documentation follow.</summary>
internal sealed class Builtin
{
    /// <summary>
    /// Declares a built-in in the notation that
    /// <see cref="BuiltinSignature.Parse"/> reads, with <c>;</c> between forms.
    /// </summary>
    public Builtin(string declaration, BuiltinTraits traits, BuiltinOrigin origin, string summary)
    {
        Name = declaration.Substring(0, declaration.IndexOf('('));
        Signatures =
        [
            .. declaration.Substring(Name.Length).Split(';').Select(form => BuiltinSignature.Parse(Name, form)),
        ];
        Traits = traits;
        Origin = origin;
        Summary = summary;
    }

    public string Name { get; }

    public EquatableArray<BuiltinSignature> Signatures { get; }

    public BuiltinTraits Traits { get; }

    public BuiltinOrigin Origin { get; }

    /// <summary>Markdown.</summary>
    public string Summary { get; }

    public bool Is(BuiltinTraits any) => (Traits & any) != 0;

    public BuiltinSignature? SignatureFor(int argumentCount) =>
        Signatures.FirstOrDefault(signature => signature.Takes(argumentCount));
}
