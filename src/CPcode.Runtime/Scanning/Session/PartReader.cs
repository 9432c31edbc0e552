using System.Text.Unicode;

namespace CPcode.Scanning;

/// <summary>Reads each kind of part as blocks of UTF-8, and turns what cannot be read into problems.</summary>
internal sealed class PartReader(PartIntake intake, ProblemLog problems, RuleHost host)
{
    public async Task ReadMessage(CpMessage message, bool useAsync)
    {
        if (message.Subject is { } subject)
        {
            ReadText(new(message.LocationOf("subject"), subject) { IsMetadata = true });
        }

        if (message.Body is { } body)
        {
            ReadText(new(message.LocationOf("body"), body));
        }

        var hasRecipients = (message.To ?? message.Cc ?? message.Bcc) is not null;
        InnerEnvelopes? inner = null;
        using var parts = Guard(message.Parts).GetEnumerator();
        while (MoveNext(parts))
        {
            var part = parts.Current;
            if (part.Envelope is { } mail && !hasRecipients)
            {
                inner ??= new();
                inner.Add(mail);
                host.ShowAddressesOf(mail);
            }

            if (part.Stream is not null)
            {
                await ReadStream(part, useAsync).ConfigureAwait(false);
            }
            else if (part.Text is not null)
            {
                ReadText(part);
            }
            else
            {
                ReadBytes(part, part.Bytes.Span);
            }
        }

        // A hit was validated with its own mail's addresses, but run judges the whole message.
        if (inner is not null)
        {
            host.ShowAddressesOf(inner.Joined());
        }
    }

    public void ReadText(CpPart part) => ReadText(part, part.Text);

    public void ReadText(CpPart part, ReadOnlySpan<char> text)
    {
        intake.BeginPart(part);
        for (var rest = text; !rest.IsEmpty; )
        {
            Utf8.FromUtf16(rest, intake.GetSpace().Span, out var read, out var written);
            intake.Commit(written);
            rest = rest[read..];
        }

        intake.EndPart();
    }

    public void ReadBytes(CpPart part, ReadOnlySpan<byte> bytes)
    {
        if (part.Problem is { } problem)
        {
            problems.Add(problem, part.Name);
        }

        intake.BeginPart(part);
        while (!bytes.IsEmpty)
        {
            var space = intake.GetSpace().Span;
            var count = Math.Min(space.Length, bytes.Length);
            bytes[..count].CopyTo(space);
            intake.Commit(count);
            bytes = bytes[count..];
        }

        intake.EndPart();
    }

    /// <summary>Gives the number of bytes read.</summary>
    public async ValueTask<long> ReadStream(CpPart part, bool useAsync, Action? afterBlock = null)
    {
        var isFirstScan = part.TryTakeStream();
        long length = 0;
        intake.BeginPart(part);
        for (var isFull = true; isFull; )
        {
            var space = intake.GetSpace();
            var count = await Fill(part, space, useAsync).ConfigureAwait(false);
            intake.Commit(count);
            length += count;
            isFull = count == space.Length;
            afterBlock?.Invoke();
        }

        intake.EndPart();
        if (!isFirstScan || (length == 0 && part.Stream is { CanSeek: true, Position: > 0 }))
        {
            problems.Add(
                "The stream had already been read or was at its end. Rewind it, and give each scan a part of its own.",
                part.Name
            );
        }

        return length;
    }

    private static bool IsReadFailure(Exception exception) =>
        exception is IOException or InvalidDataException or UnauthorizedAccessException or TimeoutException;

    private static Problem ProblemOf(Exception failure, string lead) =>
        new((failure as ProblemException)?.Problem.Kind ?? CpProblemKind.Unreadable, $"{lead}: {failure.Message}");

    /// <summary>Puts off even <c>GetEnumerator</c> until the first step, where its failure is caught.</summary>
    private static IEnumerable<CpPart> Guard(IEnumerable<CpPart> parts)
    {
        foreach (var part in parts)
        {
            yield return part ?? throw new ArgumentException("A part of the message is null.", nameof(parts));
        }
    }

    private bool MoveNext(IEnumerator<CpPart> parts)
    {
        host.Context.CancellationToken.ThrowIfCancellationRequested();
        try
        {
            return parts.MoveNext();
        }
        catch (Exception exception) when (IsReadFailure(exception))
        {
            problems.Add(ProblemOf(exception, "The rest of the message could not be read"));
            return false;
        }
    }

    /// <summary>
    /// Fills the space unless the stream ends or fails, so that small reads do not each cost a search.
    /// </summary>
    private async ValueTask<int> Fill(CpPart part, Memory<byte> space, bool useAsync)
    {
        var filled = 0;
        try
        {
            for (var count = -1; count != 0 && filled < space.Length; filled += count)
            {
                host.Context.CancellationToken.ThrowIfCancellationRequested();
                count = useAsync
                    ? await part.Stream!.ReadAsync(space[filled..], host.Context.CancellationToken)
                        .ConfigureAwait(false)
                    : part.Stream!.Read(space.Span[filled..]);
            }
        }
        catch (Exception exception) when (IsReadFailure(exception))
        {
            problems.Add(ProblemOf(exception, "The content could not be read to its end"), part.Name);
        }

        return filled;
    }
}
