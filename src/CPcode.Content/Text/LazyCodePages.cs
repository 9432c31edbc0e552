using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Content;

/// <summary>
/// Makes the legacy code pages known to the process before any reader runs, since the
/// parsers of XML and mail look for them there.
/// Their tables are loaded only once one is asked for.
/// </summary>
internal sealed class LazyCodePages : EncodingProvider
{
    private const int Utf8 = 65001;

#pragma warning disable CA2255 // Otherwise a file's result would depend on which reader ran before.
    [ModuleInitializer]
#pragma warning restore CA2255
    public static void Register() => Encoding.RegisterProvider(new LazyCodePages());

    // Code page 0 is the host's default, which is not for a library to change.
    public override Encoding? GetEncoding(int codepage) => codepage is 0 or Utf8 ? null : Find(codepage);

    public override Encoding? GetEncoding(string name) =>
        string.Equals(name, "utf-8", StringComparison.OrdinalIgnoreCase) ? null : Find(name);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? Find(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? Find(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name);
}
