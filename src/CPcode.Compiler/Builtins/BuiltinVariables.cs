using CPcode.Compiler.Types;

namespace CPcode.Compiler.Builtins;

/// <summary>A <c>global:</c> variable that the runtime keeps to one type.</summary>
internal sealed record HostVariable(string Name, CpType Type, string Summary);

internal static class BuiltinVariables
{
    public const string HostScope = "global";

    /// <summary>Named ints. A script's own global of the same name wins.</summary>
    public static readonly IReadOnlyDictionary<string, IntConstant> Constants = new Dictionary<string, IntConstant>(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["TRACK_NONE"] = new(0),
        ["TRACK_LOG"] = new(1),
        ["TRACK_ALERT"] = new(2),
    };

    private static readonly CpType Text = CpType.Of(Kinds.Str | Kinds.Null);
    private static readonly CpType Texts = CpType.ListOf(Kinds.Str).With(Kinds.Null);

    public static readonly IReadOnlyDictionary<string, HostVariable> Host = new HostVariable[]
    {
        new("DESTS", Texts, "All recipients' addresses."),
        new("TO", Texts, "The addresses in To."),
        new("CC", Texts, "The addresses in Cc."),
        new("BCC", Texts, "The addresses in Bcc."),
        new("SENDER", Text, "The sender's address."),
        new("SUBJECT", Text, "The subject."),
        new("PROTOCOL", Text, "How the message travels."),
        new("URL", Text, "Where the message is sent."),
        new(
            "HEADERS",
            new CpType(Kinds.Array | Kinds.Null, Kinds.Str, Kinds.Str),
            "Each header's value, by its name in lower case."
        ),
        new("BODY", Text, "The text of the message or file."),
        new("FILENAMES", Texts, "Each [file's](data-types.md#a-files-name-type-or-size) name."),
        new("FILETEXTS", Texts, "Each file's text."),
        new("FILETYPES", Texts, "Each file's true format, such as `pdf`."),
        new("FILESIZES", CpType.ListOf(Kinds.Int).With(Kinds.Null), "Each file's size in bytes."),
        new("SIZE", CpType.Int.With(Kinds.Null), "The size of the message or file in bytes."),
        new("MATCHES", Texts, "In `run`: this rule's accepted hits."),
    }.ToDictionary(variable => variable.Name, StringComparer.OrdinalIgnoreCase);
}
