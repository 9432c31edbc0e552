using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.Enforcement;

/// <summary>A whole body, or a stretch of a multipart one. A body's pieces hold all its bytes, in order.</summary>
/// <param name="Bytes">Its bytes.</param>
/// <param name="Place">Its place in findings.</param>
/// <param name="Type">The type that it claims.</param>
internal sealed record BodyPiece(ArraySegment<byte> Bytes, string Place, MediaTypeHeaderValue? Type = null)
{
    private static readonly string[] TextTypeEndings = ["json", "xml", "yaml", "javascript", "graphql", "urlencoded"];

    /// <summary>Whether it is a boundary with the headers after it.</summary>
    public bool IsFraming { get; init; }

    public string? FieldName { get; init; }

    public string? FileName { get; init; }

    /// <summary>Its <c>Content-Transfer-Encoding</c>, if it names one.</summary>
    public string? TransferEncoding { get; init; }

    public bool ClaimsProtobuf =>
        Type?.MediaType is { } type
        && (
            type.EndsWith("protobuf", StringComparison.OrdinalIgnoreCase)
            || type.EndsWith("proto", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether text can be put into it. Its bytes must still show it to be text.</summary>
    public bool ClaimsText =>
        Type?.MediaType is not { } type
        || type.StartsWith("text/", StringComparison.OrdinalIgnoreCase)
        || Array.Exists(TextTypeEndings, ending => type.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Its bytes, as UTF-8 where they are in a code page that it names. Null where that is unknown.</summary>
    /// <remarks>UTF-16 and UTF-32 are known by their bytes, since a false claim would hide the text.</remarks>
    public ArraySegment<byte>? WithoutCodePage()
    {
        if (Type?.CharSet?.Trim('"') is not { Length: > 0 } charset || !ClaimsText)
        {
            return Bytes;
        }

        if (EncodingNamed(charset) is not { } encoding)
        {
            return null;
        }

        var isUnicode = encoding is UTF8Encoding or UnicodeEncoding or UTF32Encoding || Utf8.IsValid(Bytes);
        var isLegacyText = !isUnicode && !Bytes.AsSpan().Contains((byte)0);
        return isLegacyText ? Encoding.UTF8.GetBytes(encoding.GetString(Bytes)) : Bytes;
    }

    private static Encoding? EncodingNamed(string charset)
    {
        try
        {
            var name = charset.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : charset;
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
