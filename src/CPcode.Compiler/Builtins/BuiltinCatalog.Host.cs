using static CPcode.Compiler.Builtins.BuiltinOrigin;
using static CPcode.Compiler.Builtins.BuiltinTraits;

namespace CPcode.Compiler.Builtins;

internal static partial class BuiltinCatalog
{
    private static BuiltinGroup Verdicts() => new("What a rule says",
    [
        new("set_message_to_user(str message) -> int", UsesContext | Extension, Evidence, "Sets the explanation that is shown with the match, and gives 1."),
        new("set_track(int level) -> int?", UsesContext | Extension, Evidence, "Sets `TRACK_NONE`, `TRACK_LOG` or `TRACK_ALERT`, and gives 1."),
        new("quarantine() -> int", UsesContext | Extension, Evidence, "Asks the host to hold the message, and gives 1."),
        new("set_confidence(int confidence) -> int?", UsesContext | Extension, Project, "In `validate`: sets this hit's confidence, 1 to 100, and gives 1."),
        new("set_span(int start, int length) -> int?", UsesContext | Extension, Project, "In `validate`: narrows the finding to that part of the hit, and gives 1."),
    ]);

    private static BuiltinGroup Compounds() => new("Keywords and other rules",
    [
        new("keyword() -> str?", UsesContext | Extension, Project, "In `validate`: the keyword that hit, as it was declared. NULL for any other hit."),
        new("findings(str rule) -> list<str>?", UsesContext | Builds | Extension, Project, "In `run`: the values that this rule or one of `DLP_USES` has found, decoded and without grouping."),
        new("near(str rule, str other, int bytes) -> int?", UsesContext | Builds | Extension, Project, "In `run`: how many findings of `rule` have one of `other` within that distance, or in the same row or record."),
    ]);

    private static BuiltinGroup Labels() => new("Labels",
    [
        new("has_label() -> bool", UsesContext | Extension, Project, "In `validate`: whether one of the rule's `DLP_LABELS` reached the hit."),
        new("has_field_label() -> bool", UsesContext | Extension, Project, "In `validate`: whether the hit is the whole value of a column or key that such a label names."),
        new("label() -> str?", UsesContext | Builds | Extension, Project, "In `validate`: the name of the hit's field or the nearest label, as it is written, whatever it says. NULL where there is none."),
        new("field_syntax() -> str?", UsesContext | Extension, Project, "In `validate`: the syntax of the hit's field. It is `given`, `json`, `markup`, `table`, `setting`, `code` or `command`, or else `prose`."),
        new("field_is_quoted() -> bool", UsesContext | Extension, Project, "In `validate`: whether quotes or tags enclose the value of the hit's field."),
        new("field_parent() -> str?", UsesContext | Builds | Extension, Project, "In `validate`: the name of the object, element or section that holds the hit's field, or what its list of settings starts with. NULL where there is none."),
        new("field_neighbors() -> list<str>", UsesContext | Builds | Extension, Project, "In `validate`: the names of the other settings in the connection string, query or list that holds the hit's field, in lower case."),
    ]);

    private static BuiltinGroup CheckDigits() => new("Check digits",
    [
        new("digits(str s) -> str", Builds | Extension, Project, "The digits of `s`, without all else."),
        new("alphanumerics(str s) -> str", Builds | Extension, Project, "The letters and digits of `s`, without all else."),
        new("luhn(str s) -> bool", Builds | Extension, Project, "Whether the number passes the Luhn check. Zeros alone, a common placeholder, do not."),
        new("remainder(str s, int divisor) -> int?", Builds | Extension, Project, "The remainder of a number of any length. `divisor` is 1 or more."),
        new("weighted_sum(str s, list weights) -> int?", Builds | Extension, Project, "The sum of the first digits, each times its weight, which is an int."),
    ]);

    private static BuiltinGroup Miscellaneous() => new("The rest",
    [
        new("echo(any part...) -> null", UsesContext | Extension, Guide, "Writes the text forms to the context's output, with nothing between or after them."),
        new("typeof(any value) -> str", None, Project, "The name of the value's type, or `\"null\"`."),
        new("scope() -> str", CompileTime, Guide, "This scope's name."),
        new("filename() -> str", CompileTime, Project, "This script's file name, without folders."),
        new("errno() -> int", UsesContext, Project, "The code that the last file, table or URL function left: 0 for success."),
        new("strerror([int code]) -> str", UsesContext, Project, "The words for an error code, by default for `errno()`."),
        new("formattedtime(int time, [str format]) -> str?", Builds, Project,
            "`time`, as unsigned seconds since 1970, in UTC. The format may hold `%Y %y %m %d %H %M %S %j %a %A %b %B %%`, and is `%Y-%m-%d %H:%M:%S` by default."),
    ]);
}
