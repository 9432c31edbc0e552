using System.Text;

namespace CPcode.Compiler.Naming;

/// <summary>Turns CPcode, file and folder names into C# identifiers. Users' programs depend on these rules.</summary>
internal static class CSharpNames
{
    public static readonly HashSet<string> Keywords = Words(
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit "
            + "extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out "
            + "override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw "
            + "true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while"
    );

    /// <summary>Words that C# allows as names, but reads another way in some places where a local may stand.</summary>
    public static readonly HashSet<string> ContextualKeywords = Words(
        "and async await dynamic field from global nameof nint not nuint or scoped var when with yield"
    );

    public static readonly HashSet<string> ObjectMembers = Words(
        "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString"
    );

    public static HashSet<string> Words(string words) => [.. words.Split(' ')];

    /// <summary><c>max_size</c> and <c>MAX_SIZE</c> are <c>MaxSize</c>; <c>readURL</c> is <c>ReadURL</c>.</summary>
    public static string Pascal(string name) =>
        Join(name, word => word.Any(char.IsLower) ? word : word.ToLowerInvariant());

    /// <summary>For folders, so that <c>DLP</c> is the namespace that its C# files have too.</summary>
    public static string PascalKeepingCapitals(string name) => Join(name, word => word);

    public static string Camel(string name)
    {
        var pascal = Pascal(name);
        return pascal[0] == '_' ? "n" + pascal : char.ToLowerInvariant(pascal[0]) + pascal.Substring(1);
    }

    public static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(IsIdentifierPart);

    /// <summary>Replaces what an identifier cannot hold, as the C# project templates do.</summary>
    public static string Sanitize(string name) =>
        StartWithLetter(new string([.. name.Select(c => IsIdentifierPart(c) ? c : '_')]));

    /// <summary>Makes a name, or a dotted one, safe where it is a keyword.</summary>
    public static string Escape(string name) =>
        string.Join(
            ".",
            name.Split('.')
                .Select(part => Keywords.Contains(part) || ContextualKeywords.Contains(part) ? "@" + part : part)
        );

    private static bool IsIdentifierPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static string StartWithLetter(string name) => name.Length == 0 || char.IsDigit(name[0]) ? "_" + name : name;

    private static string Join(string name, Func<string, string> recase)
    {
        var joined = new StringBuilder(name.Length);
        var spaced = new string([.. name.Select(c => char.IsLetterOrDigit(c) ? c : ' ')]);
        foreach (var word in spaced.Split([' '], StringSplitOptions.RemoveEmptyEntries).Select(recase))
        {
            joined.Append(char.ToUpperInvariant(word[0])).Append(word, 1, word.Length - 1);
        }

        return StartWithLetter(joined.ToString());
    }
}
