using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace CPcode.Content.Tests.Pdf;

/// <summary>Writes a PDF of two pages from bare syntax. The first page says "Hello", and further objects are numbered from 7.</summary>
internal sealed record PdfBuilder(string Content = "")
{
    public string Catalog { get; init; } = "";

    public string Page { get; init; } = "";

    public string Trailer { get; init; } = "";

    public string Filter { get; init; } = "";

    public string[] Objects { get; init; } = [];

    public static string Stream(string data, string entries = "") =>
        $"<</Length {data.Length} {entries}>>\nstream\n{data}\nendstream";

    public static string Deflate(string data)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(Encoding.Latin1.GetBytes(data));
        }

        return Encoding.Latin1.GetString(packed.ToArray());
    }

    /// <summary>Saves a file again, with one object replaced, by appending to it.</summary>
    public static byte[] Update(byte[] file, int number, string content)
    {
        var (old, added) = (Encoding.Latin1.GetString(file), $"{number} 0 obj\n{content}\nendobj\n");
        var previous = old.Split('\n')[^3];
        return Encoding.Latin1.GetBytes(
            $"{old}{added}xref\n{number} 1\n{old.Length:D10} 00000 n \ntrailer\n<</Size 99/Root 1 0 R/Prev {previous}>>\nstartxref\n{old.Length + added.Length}\n%%EOF\n"
        );
    }

    public byte[] Build()
    {
        const string Common =
            "/Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</XObject<</X 7 0 R>>/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"
            + "/U<</Type/Font/Subtype/Type0/BaseFont/U/Encoding/Identity-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/U"
            + "/FontDescriptor<</Type/FontDescriptor/FontName/U/Flags 4/FontBBox[0 0 1000 1000]/ItalicAngle 0/Ascent 800/Descent 0/CapHeight 700/StemV 80>>"
            + "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>]>>>>>>";
        string[] objects =
        [
            $"<</Type/Catalog/Pages 2 0 R {Catalog}>>",
            "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>>",
            $"<<{Common}/Contents 5 0 R>>",
            $"<<{Common}/Contents 6 0 R {Page}>>",
            Stream("BT /F 10 Tf 50 700 Td (Hello) Tj ET"),
            Stream(Content, Filter.Length > 0 ? $"/Filter/{Filter}" : ""),
            .. Objects,
        ];
        var (file, table) = (
            new StringBuilder("%PDF-1.7\n"),
            new StringBuilder($"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n")
        );
        for (var i = 0; i < objects.Length; i++)
        {
            table.Append(CultureInfo.InvariantCulture, $"{file.Length:D10} 00000 n \n");
            file.Append(CultureInfo.InvariantCulture, $"{i + 1} 0 obj\n{objects[i]}\nendobj\n");
        }

        return Encoding.Latin1.GetBytes(
            $"{file}{table}trailer\n<</Size {objects.Length + 1}/Root 1 0 R {Trailer}>>\nstartxref\n{file.Length}\n%%EOF\n"
        );
    }
}
