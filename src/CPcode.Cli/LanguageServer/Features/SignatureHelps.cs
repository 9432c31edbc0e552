using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Navigation;

namespace CPcode.Cli.LanguageServer.Features;

internal static class SignatureHelps
{
    public static SignatureHelp? At(Cursor cursor)
    {
        if (!cursor.IsInScript || cursor.Index.Outline.CallAt(cursor.Offset) is not var (name, argument))
        {
            return null;
        }

        return cursor.Index.At(cursor.File, name.End)?.Key switch
        {
            { Kind: NameKind.Builtin } key when BuiltinCatalog.Find(key.Name) is { } builtin => OfBuiltin(
                builtin,
                argument
            ),
            { Kind: NameKind.Function } key when Descriptions.SignatureOf(key, cursor.Program) is { } signature =>
                new SignatureHelp([signature], 0, argument),
            _ => null,
        };
    }

    private static SignatureHelp OfBuiltin(Builtin builtin, int argument)
    {
        var active = Math.Max(
            0,
            builtin
                .Signatures.ToList()
                .FindIndex(signature => argument < signature.Parameters.Length || signature.Takes(argument + 1))
        );
        var parameters = builtin.Signatures[active].Parameters;
        return new SignatureHelp(
            Descriptions.SignaturesOf(builtin),
            active,
            parameters is [.., { Repeats: true }] ? Math.Min(argument, parameters.Length - 1) : argument
        );
    }
}
