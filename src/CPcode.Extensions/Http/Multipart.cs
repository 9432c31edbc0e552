using System.Net.Http.Headers;
using System.Text;

namespace CPcode.Enforcement;

/// <summary>
/// Cuts a multipart body into pieces. Unlike a server's reader it drops nothing, since the
/// next reader may see what that one would not.
/// </summary>
internal static class Multipart
{
    private const int MostParts = 10_000;
    private const int DeepestNesting = 4;
    private const int LongestHead = 16 << 10;

    /// <summary>Gives any other body as it is.</summary>
    /// <exception cref="InvalidDataException">
    /// The body does not have the form that it claims, or has too many parts.
    /// </exception>
    public static List<BodyPiece> Split(BodyPiece body)
    {
        List<BodyPiece> pieces = [];
        Add(body, pieces, depth: 0);
        return pieces;
    }

    private static void Add(BodyPiece body, List<BodyPiece> pieces, int depth)
    {
        if (body.Type?.MediaType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) != true)
        {
            pieces.Add(body);
            return;
        }

        var delimiter = DelimiterOf(body.Type);
        var bytes = body.Bytes;
        var framingStart = 0;
        var next = FindBoundary(bytes, 0, delimiter);
        for (var number = 1; !bytes.AsSpan(next).StartsWith("--"u8); number++)
        {
            var headLength = bytes.AsSpan(next, Math.Min(LongestHead, bytes.Count - next)).IndexOf("\r\n\r\n"u8);
            if (headLength < 0 || pieces.Count >= 2 * MostParts || depth == DeepestNesting)
            {
                throw new InvalidDataException("The form is damaged, or has too many parts.");
            }

            var head = Encoding.UTF8.GetString(bytes.AsSpan(next, headLength));
            var start = next + headLength + 4;
            next = FindBoundary(bytes, start - 2, delimiter);
            var end = Math.Max(start, next - delimiter.Length);
            pieces.Add(new(bytes[framingStart..start], "form") { IsFraming = true });
            Add(PartOf(bytes[start..end], head, number), pieces, depth + 1);
            framingStart = end;
        }

        pieces.Add(new(bytes[framingStart..], "form") { IsFraming = true });
    }

    private static byte[] DelimiterOf(MediaTypeHeaderValue type)
    {
        var boundaries = type.Parameters.Where(parameter =>
            parameter.Name.Equals("boundary", StringComparison.OrdinalIgnoreCase)
        );
        if (boundaries.ToList() is not [{ Value: { } boundary }])
        {
            throw new InvalidDataException("The form does not name one boundary.");
        }

        return Encoding.UTF8.GetBytes($"\r\n--{boundary.Trim('"')}");
    }

    /// <summary>The index after the next boundary. The first needs no line before it.</summary>
    private static int FindBoundary(ReadOnlySpan<byte> bytes, int from, ReadOnlySpan<byte> delimiter)
    {
        if (from == 0 && bytes.StartsWith(delimiter[2..]))
        {
            return delimiter.Length - 2;
        }

        return bytes[from..].IndexOf(delimiter) is >= 0 and var skipped
            ? from + skipped + delimiter.Length
            : throw new InvalidDataException("The form is cut short.");
    }

    private static BodyPiece PartOf(ArraySegment<byte> bytes, string head, int number)
    {
        _ = ContentDispositionHeaderValue.TryParse(HeaderOf(head, "Content-Disposition:"), out var disposition);
        _ = MediaTypeHeaderValue.TryParse(HeaderOf(head, "Content-Type:"), out var type);
        var fileName = disposition?.FileNameStar ?? disposition?.FileName?.Trim('"');
        var fieldName = disposition?.Name?.Trim('"');
        return new(bytes, fileName ?? fieldName ?? $"part {number}", type)
        {
            FieldName = fieldName,
            FileName = fileName,
            TransferEncoding = HeaderOf(head, "Content-Transfer-Encoding:")?.Trim(),
        };
    }

    private static string? HeaderOf(string head, string start) =>
        Array
            .Find(head.Split("\r\n"), line => line.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            ?[start.Length..];
}
