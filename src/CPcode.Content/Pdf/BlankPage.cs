using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>Tells a page that is blank from one that lost its content, which PdfPig also gives as blank.</summary>
internal static class BlankPage
{
    private static readonly HashSet<string> KeysOfAPage =
    [
        "Type",
        "Parent",
        "LastModified",
        "Resources",
        "MediaBox",
        "CropBox",
        "BleedBox",
        "TrimBox",
        "ArtBox",
        "BoxColorInfo",
        "Rotate",
        "Group",
        "Thumb",
        "B",
        "Dur",
        "Trans",
        "Annots",
        "AA",
        "Metadata",
        "PieceInfo",
        "StructParents",
        "ID",
        "PZ",
        "Tabs",
        "UserUnit",
        "VP",
        "AF",
    ];

    public static bool IsIntact(DictionaryToken page, PdfObjects objects)
    {
        if (page.Data.ContainsKey("Contents"))
        {
            return objects
                .Items(page, "Contents")
                .All(item => objects.Get<StreamToken>(item) is { } stream && IsText(objects.Bytes(stream)));
        }

        // A page that never had content has no use for fonts.
        return page.Data.Keys.All(KeysOfAPage.Contains)
            && page.Data.ContainsKey("Parent")
            && objects.Get<IToken>(page, "Resources") switch
            {
                null => true,
                DictionaryToken resources => resources.Data.Keys.All(key =>
                    key == "ProcSet" || objects.Get<DictionaryToken>(resources, key) is { Data.Count: 0 }
                ),
                _ => false,
            };
    }

    /// <summary>Operations are written as text, unlike a packed stream whose filter is lost.</summary>
    private static bool IsText(byte[] content) =>
        content.Count(value => value is > 126 or (> 0 and < 9)) <= content.Length / 20;
}
