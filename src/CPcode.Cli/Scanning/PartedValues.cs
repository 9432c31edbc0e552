using System.Collections;
using CPcode.Content;
using CPcode.Content.Markup;
using CPcode.Scanning;

namespace CPcode.Cli.Scanning;

/// <summary>
/// Markup and folded lines have more ways to part a value than the redactor knows. Such
/// a value is masked character by character.
/// </summary>
internal static class PartedValues
{
    /// <summary>Masks the values that only a file's reader joins, and gives them.</summary>
    /// <param name="scanner">The rules.</param>
    /// <param name="utf8">The file.</param>
    /// <param name="parts">What its reader makes of it.</param>
    /// <param name="cancellation">Ends the scans.</param>
    public static (byte[] Masked, HashSet<string> Values) Mask(
        CpScanner scanner,
        byte[] utf8,
        IEnumerable<CpPart> parts,
        CancellationToken cancellation
    )
    {
        var isRedacted = new BitArray(utf8.Length);
        foreach (var finding in scanner.Scan(new CpMessage { Parts = [new("", utf8)] }, cancellation).Findings)
        {
            for (var index = 0; index < finding.Length; index++)
            {
                isRedacted[(int)finding.Offset + index] = true;
            }
        }

        var own = parts.Where(part => part is { Name: "" or HtmlReader.MarkupPlace, PlaceInFile: not null }).ToList();
        var (masked, values) = (new List<FilePlace>(), new HashSet<string>());
        foreach (var finding in scanner.Scan(new CpMessage { Parts = own }, cancellation).Findings.Where(HasPlace))
        {
            var places = CharactersOf(finding, own.First(part => part.Name == finding.Part)).ToList();
            if (!places.TrueForAll(place => place.Offset >= utf8.Length || isRedacted[(int)place.Offset]))
            {
                masked.AddRange(places);
                values.Add(finding.Text);
            }
        }

        return (Replace(utf8, masked), values);
    }

    private static bool HasPlace(CpFinding finding) => finding.Length > 0;

    private static IEnumerable<FilePlace> CharactersOf(CpFinding finding, CpPart part) =>
        from index in Enumerable.Range((int)finding.Excerpt.Offset, (int)finding.Excerpt.Length)
        let character = part.Text![index]
        where SourceTrail.IsCounted(character) && !char.IsLowSurrogate(character)
        select part.PlaceInFile!(index..(index + (char.IsHighSurrogate(character) ? 2 : 1)));

    private static byte[] Replace(byte[] utf8, List<FilePlace> places)
    {
        var (output, position) = (new MemoryStream(), 0);
        foreach (var place in places.OrderBy(place => place.Offset))
        {
            if (place.Offset >= position && place.Offset + place.Length <= utf8.Length)
            {
                output.Write(utf8.AsSpan(position..(int)place.Offset));
                output.WriteByte((byte)'*');
                position = (int)(place.Offset + place.Length);
            }
        }

        output.Write(utf8.AsSpan(position));
        return output.ToArray();
    }
}
