namespace CPcode.Content.Indexes;

/// <summary>
/// Gives a builder the documents of one file. The pages of each go in as one text, so that a passage may cross them.
/// </summary>
internal static class DocumentIntake
{
    /// <returns>Why parts of the file could not be read.</returns>
    public static List<string> Add(
        CpDocumentIndexBuilder builder,
        string name,
        IEnumerable<CpMessage> messages,
        CancellationToken cancellation
    )
    {
        List<string> problems = [];
        foreach (var message in messages)
        {
            var place = string.IsNullOrEmpty(message.Name) ? name : $"{name} > {message.Name}";
            string? entry = null;
            builder.Begin(place);
            foreach (var part in message.Parts.Where(part => part.Problem is not null || part.IsContent()))
            {
                if (part.FileName != entry)
                {
                    entry = part.FileName;
                    builder.End();
                    builder.Begin(entry is null ? place : $"{place} > {entry}");
                }

                if ((part.Problem ?? Append(builder, part, cancellation)) is { } problem)
                {
                    problems.Add(part.Explain(problem.Reason));
                }
            }

            builder.End();
        }

        return problems;
    }

    private static Problem? Append(CpDocumentIndexBuilder builder, CpPart part, CancellationToken cancellation)
    {
        var text = part.OpenUtf8();
        Span<byte> buffer = stackalloc byte[16 * 1024];
        Problem? problem;
        while ((problem = TryRead(text, buffer, out var count)) is null && count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            builder.Append(buffer[..count]);
        }

        builder.Append("\n"u8);
        return problem;
    }

    /// <summary>
    /// Only a failure to read costs just this part. One of the builder, such as a full disk, ends the whole.
    /// </summary>
    private static Problem? TryRead(Stream text, Span<byte> buffer, out int count)
    {
        try
        {
            count = text.Read(buffer);
            return null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            count = 0;
            return UnreadableException.ProblemOf(failure);
        }
    }
}
