using System.Buffers.Binary;
using System.Net;
using static CPcode.AspNetCore.MilterCommands;

namespace CPcode.AspNetCore;

/// <summary>Gives a mail server the verdicts for the mails of one SMTP session.</summary>
internal sealed class MilterSession(Peer peer, Guard guard, ContentReader files)
{
    private const int Version = 6;
    private const int MayQuarantine = 0x20;
    private const int MostRecipients = 100_000;

    private readonly List<string> _recipients = [];
    private string? _sender;
    private string _queueId = "(no queue ID)";
    private bool _canQuarantine;
    private Visit? _visit;

    // A server that goes on after a refusal must not get a verdict on what is left of the mail.
    private MilterPacket? _refusal;

    private Visit Mail =>
        _visit ??= guard.Begin(
            "mail",
            _queueId,
            origin: peer.NextOrigin() with
            {
                Sender = _sender,
                Recipients = _recipients,
            }
        );

    public async Task RunAsync()
    {
        try
        {
            // Before the content, the mail server may be waiting for its own client.
            // The content itself comes in one go.
            while (_visit is not null || await peer.WaitForMoreAsync(isUnderWay: _sender is not null))
            {
                var command = await MilterPacket.ReadAsync(peer);
                if (command.Code == Quit)
                {
                    return;
                }

                foreach (var reply in await AnswerAsync(command))
                {
                    await reply.SendAsync(peer);
                }
            }
        }
        finally
        {
            Forget();
        }
    }

    private static string AddressIn(MilterPacket command) => command.Texts[0].TrimStart('<').TrimEnd('>');

    private async Task<MilterPacket[]> AnswerAsync(MilterPacket command)
    {
        switch (command.Code)
        {
            case Negotiation:
                return [Negotiate(command.Data)];
            case Macros:
                ReadMacros(command);
                return [];
            case Abort or NextConnection:
                Forget();
                return [];
            case Connect or Hello or Data or Unknown:
                return [MilterPacket.Continue];
            case Sender:
                Forget();
                _sender = AddressIn(command);
                return [MilterPacket.Continue];
            case Recipient when _recipients.Count < MostRecipients:
                _recipients.Add(AddressIn(command));
                return [MilterPacket.Continue];
            case Header or EndOfHeaders or Body:
                return await TakeAsync(command);
            case EndOfMail:
                var verdict = await TakeAsync(command);
                Forget();
                return verdict;
            default:
                throw new ProtocolViolationException("It sent an unknown command, or too many recipients.");
        }
    }

    private MilterPacket Negotiate(byte[] offer)
    {
        if (offer.Length < 3 * sizeof(int))
        {
            throw new ProtocolViolationException("Its offer is cut short.");
        }

        var actions = BinaryPrimitives.ReadInt32BigEndian(offer.AsSpan(sizeof(int))) & MayQuarantine;
        _canQuarantine = actions != 0;

        // The third number stays 0, which asks for every step.
        var answer = new byte[3 * sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(answer, Math.Min(Version, BinaryPrimitives.ReadInt32BigEndian(offer)));
        BinaryPrimitives.WriteInt32BigEndian(answer.AsSpan(sizeof(int)), actions);
        return new(Negotiation, answer);
    }

    /// <summary>After the letter of their command come names and values in turn.</summary>
    private void ReadMacros(MilterPacket macros)
    {
        foreach (var pair in (macros with { Data = [.. macros.Data.Skip(1)] }).Texts.Chunk(2))
        {
            if (pair is ["i" or "{i}", var queueId])
            {
                _queueId = queueId;
            }
        }
    }

    /// <summary>Takes a header, their end, a piece of the body, or its last.</summary>
    private async Task<MilterPacket[]> TakeAsync(MilterPacket command)
    {
        if (_refusal is not null)
        {
            return [_refusal];
        }

        try
        {
            Mail.Body.Write(
                command.Code switch
                {
                    Header => HeaderLine(command.Data),
                    EndOfHeaders => "\r\n"u8,
                    _ => command.Data,
                }
            );
            return command.Code == EndOfMail ? await JudgeAsync() : [MilterPacket.Continue];
        }
        catch (RefusalException refusal)
        {
            _refusal = MilterPacket.Reply(
                refusal.Refusal == Refusal.TooLarge ? "552 5.3.4" : "451 4.7.1",
                refusal.Message
            );
            _visit?.Dispose();
            _visit = null;
            return [_refusal];
        }
    }

    private static byte[] HeaderLine(ReadOnlySpan<byte> header)
    {
        var end = header.IndexOf((byte)0);
        return end > 0
            ? [.. header[..end], .. ": "u8, .. header[(end + 1)..].TrimEnd((byte)0), .. "\r\n"u8]
            : throw new ProtocolViolationException("A header has no name.");
    }

    private async Task<MilterPacket[]> JudgeAsync()
    {
        var mail = new MailTransfer(Mail.Bytes, _sender ?? "", _recipients, files);
        var (decision, _) = await Mail.CheckAsync(mail, peer.Left);
        if (decision.Action != CpAction.Block)
        {
            return [MilterPacket.Accept];
        }

        // The reason goes into the server's log, so it is not the rule's message.
        return decision.AsksForQuarantine && _canQuarantine
            ? [MilterPacket.Quarantine(string.Join(", ", decision.Objectors)), MilterPacket.Accept]
            : [MilterPacket.Reply("550 5.7.1", decision.Message)];
    }

    private void Forget()
    {
        _visit?.Dispose();
        (_visit, _sender, _refusal) = (null, null, null);
        _recipients.Clear();
    }
}
