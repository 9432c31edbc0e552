using System.Text;

namespace CPcode.Content;

/// <summary>Says what an OLE compound file is, from the names of its streams.</summary>
internal static class OleFile
{
    // Directory entries lie at multiples of their size, and start with their names.
    private const int EntrySize = 128;

    // A mail comes first, because it may hold any of the others.
    private static readonly (string Stream, string Reason)[] Kinds =
    [
        ("__substg1.0_", "The file is an Outlook message (.msg), which is not supported."),
        ("EncryptedPackage\0", "The Office document is encrypted."),
        ("WordDocument\0", "The file is an old Word document (.doc), which is not supported."),
        ("Workbook\0", "The file is an old Excel workbook (.xls), which is not supported."),
        ("PowerPoint Document\0", "The file is an old PowerPoint presentation (.ppt), which is not supported."),
    ];

    public static string ReasonFor(Stream file)
    {
        var names = Array.ConvertAll(Kinds, kind => Encoding.Unicode.GetBytes(kind.Stream));
        var best = Kinds.Length;
        var block = new byte[EntrySize * 256];
        while (best > 0 && file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            for (var start = 0; start < count; start += EntrySize)
            {
                for (var kind = 0; kind < best; kind++)
                {
                    best = block.AsSpan(start..count).StartsWith(names[kind]) ? kind : best;
                }
            }
        }

        return best < Kinds.Length
            ? Kinds[best].Reason
            : "The file is an old Office (OLE) file, which is not supported.";
    }
}
