using System.Security.Cryptography;
using CPcode.Content.Pictures;
using CPcode.Scanning;

namespace CPcode.Content.Pdf;

/// <summary>
/// Makes parts of what the parser finds in a PDF and its earlier revisions, and reads its attachments.
/// </summary>
internal static class PdfReader
{
    private const int MostRevisions = 32;

    public static bool IsOne(ReadOnlySpan<byte> head)
    {
        if (!head.StartsWith(FileSignatures.Pdf))
        {
            return false;
        }

        return HasVersionLine(head) || HasObject(head) || BinaryData.IsIn(head);
    }

    /// <summary>After junk a header must lead to an object, or any text about PDF would count.</summary>
    public static bool FollowsJunk(TextHead head)
    {
        var start = head.Bytes.IndexOf(FileSignatures.Pdf);
        return start > 0 && HasVersionLine(head.Bytes[start..]) && HasObject(head.Bytes[start..]);
    }

    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        ReadRevisions(input.AsSeekable(context.Options), context);

    public static IEnumerable<CpPart> ReadAfterJunk(Input input, ReadContext context)
    {
        var junk = new byte[input.Head.IndexOf(FileSignatures.Pdf)];
        input.ReadExactly(junk);
        return PlainText.Read(new(new MemoryStream(junk)), context).Concat(context.Guard(() => Read(input, context)));
    }

    private static bool HasVersionLine(ReadOnlySpan<byte> pdf) =>
        pdf[FileSignatures.Pdf.Length..] is [_, (byte)'.', _, .. var rest]
        && rest.TrimStart((byte)' ') is [(byte)'\r' or (byte)'\n', ..];

    private static bool HasObject(ReadOnlySpan<byte> pdf) => pdf.IndexOf(" 0 obj"u8) >= 0;

    private static IEnumerable<CpPart> ReadRevisions(Stream seekable, ReadContext context)
    {
        FontTables.StartLoading();
        var revisions = Revisions.In(seekable);
        var seen = revisions.Count > 0 ? new SeenPieces() : null;
        seekable.Position = 0;
        var current = context.Guard(() =>
            Parse(seekable, context).SelectMany(piece => Read(seen?.Remember(piece) ?? piece, context))
        );
        var earlier = context.ReadEach(revisions.Index().Reverse().Take(MostRevisions), revision =>
        {
            var inner = context.At($"revision {revision.Index + 1}");
            return inner.Guard(() =>
            {
                context.Budget.Charge(revision.Item);
                return Parse(new SliceStream(seekable, 0, revision.Item), inner)
                    .Select(seen!.Unseen)
                    .OfType<PdfPiece>()
                    .SelectMany(piece => Read(piece, inner));
            });
        });
        var problem =
            revisions.Count > MostRevisions
                ? $"Only the last {MostRevisions} earlier revisions of the PDF were read."
                : null;
        return context.WithProblem(current.Concat(earlier), problem);
    }

    private static IEnumerable<PdfPiece> Parse(Stream seekable, ReadContext context) =>
        PdfParser.Parse(seekable, context.Options, context.Budget.Charge);

    private static IEnumerable<CpPart> Read(PdfPiece piece, ReadContext context)
    {
        switch (piece.Kind)
        {
            case PdfPieceKind.Text:
                // A table may go on from one page to the next.
                var followsPage = piece.Place.StartsWith("page ", StringComparison.Ordinal) && piece.Place != "page 1";
                return [context.Text(piece.Place, piece.Text, isContinuation: followsPage)];
            case PdfPieceKind.File:
                return context.ReadNested(piece.Place, () => new MemoryStream(piece.File!));
            case PdfPieceKind.UnreadPicture when context.Options.Pictures == CpPictures.Skip:
                // An empty part between two pages would end the table that goes on over them.
                context.SkipPicture(piece.Place);
                return [];
            case PdfPieceKind.UnreadPicture:
                return [PictureReader.LeaveUnread(context.At(piece.Place))];
            default:
                return [context.Unreadable(piece.Place, piece.Problem!)];
        }
    }

    /// <summary>Keeps an earlier revision from giving again what a later one still has.</summary>
    private sealed class SeenPieces
    {
        private readonly SeenText _text = new();
        private readonly HashSet<string> _others = [];

        public PdfPiece Remember(PdfPiece piece)
        {
            Unseen(piece);
            return piece;
        }

        public PdfPiece? Unseen(PdfPiece piece) =>
            piece.Kind switch
            {
                PdfPieceKind.Text => UnseenText(piece),
                PdfPieceKind.File => _others.Add(Convert.ToHexString(SHA256.HashData(piece.File!))) ? piece : null,
                _ => _others.Add($"{piece.Place}: {piece.Problem?.Reason}") ? piece : null,
            };

        private PdfPiece? UnseenText(PdfPiece piece)
        {
            var text = _text.Unseen(piece.Text);
            return string.IsNullOrWhiteSpace(text) ? null : piece with { Text = text };
        }
    }
}
