using System.Text;
using CPcode.CompilerServices;
using CPcode.Files;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Files;

internal static class FileTesting
{
    public static readonly DataFiles NoData = new(_ => null, "");

    public static Execution Granted(CpGrants grants) => Execution.Of(new CpContext(new() { Grants = grants }));

    public static DataFiles Compiled(string scriptFolder, params (string Path, string Text)[] files) =>
        new(
            resource =>
                files
                    .Where(file => resource == $"CPcodeData/{file.Path}")
                    .Select(file => new MemoryStream(Encoding.UTF8.GetBytes(file.Text)))
                    .FirstOrDefault(),
            scriptFolder
        );

    /// <summary>Data files in which every name has these bytes.</summary>
    public static DataFiles Holding(byte[] content) => new(_ => new MemoryStream(content), "");

    public static string? ReadAll(Execution execution, DataFiles data, string name) =>
        IoOpen(execution, data, name) is { } file ? IoRead(execution, file)?.ToString() : null;

    public static void AssertFails(Execution execution, int errno, CpValue result, string words = "")
    {
        Assert.Equal((CpValue.Null, errno), (result, execution.Errno));
        Assert.Contains(words, execution.Context.LastFileError);
    }
}

public sealed class OpenAt2FactAttribute : FactAttribute
{
    public OpenAt2FactAttribute() =>
        Skip = LinkFreeFiles.RefusesLinks ? null : "Needs Linux 5.6, and a sandbox that allows openat2.";
}
