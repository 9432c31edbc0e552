namespace CPcode.Enforcement;

/// <summary>Turns the pieces of a body into parts, by what each claims to be.</summary>
internal sealed class PieceReader(HttpTransfer transfer, Inspection inspection)
{
    public IEnumerable<CpPart> Read(BodyPiece piece)
    {
        if (piece.IsFraming)
        {
            return [new(piece.Place, piece.Bytes) { IsMetadata = true }];
        }

        if (TransferEncoding.ChangesBytes(piece.TransferEncoding))
        {
            return ReadEncoded(piece);
        }

        if (transfer.IsBinaryMessage && !BinaryValue.IsFile(piece.Bytes) && !BinaryValue.IsText(piece.Bytes))
        {
            return ReadProtobuf(piece) ?? [new(piece.Place, BinaryValue.StringsIn(piece.Bytes))];
        }

        return (piece.ClaimsProtobuf ? ReadProtobuf(piece) : null) ?? ReadFile(piece);
    }

    /// <summary>Some servers undo the encoding and some do not, so both forms are read.</summary>
    private IEnumerable<CpPart> ReadEncoded(BodyPiece piece)
    {
        var decoded = TransferEncoding.Undo(piece.TransferEncoding!, piece.Bytes);
        var raw = piece with { TransferEncoding = null };
        return decoded is null
            ? Read(raw)
                .Append(CpPart.Unreadable(piece.Place, "The part's transfer encoding is unknown, or does not fit it."))
            : Read(raw with { Bytes = decoded }).Concat(piece.Bytes.SequenceEqual(decoded) ? [] : Read(raw));
    }

    /// <summary>Null where the piece is no protobuf.</summary>
    private IEnumerable<CpPart>? ReadProtobuf(BodyPiece piece) =>
        ProtobufText.Of(piece.Bytes, ProtobufSchema.OfCall(transfer.Url, transfer.IsResponse)) is var (json, files)
            ? files.SelectMany(ReadFile).Prepend(new(piece.Place, json))
            : null;

    private IEnumerable<CpPart> ReadFile(BodyPiece piece)
    {
        var bytes = piece.WithoutCodePage();
        var parts = transfer.Files.Read(bytes ?? piece.Bytes, piece.Place, piece.FileName, inspection);
        if (piece is { FileName: null, FieldName: { } name })
        {
            parts = parts.Select(part => part.LabeledAs(name));
        }

        return bytes is null
            ? parts.Append(CpPart.Unreadable(piece.Place, "The text names an unknown charset."))
            : parts;
    }
}
