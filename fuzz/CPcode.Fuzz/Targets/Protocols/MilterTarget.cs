using System.Buffers.Binary;
using System.Text;
using CPcode.AspNetCore;
using CPcode.Content;
using CPcode.Content.Tests;
using CPcode.Enforcement;

namespace CPcode.Fuzz.Targets;

/// <summary>Each command but a few gets one reply, and only the end of a mail may get one that accepts it.</summary>
internal sealed class MilterTarget : ProtocolTarget
{
    private static readonly string[] Start =
    [
        "O\0\0\0\u0006\0\0\u0001\u00FF\0\0\0\0",
        "Hmail.example\0",
        "DMi\0Q1\0",
        "M<ann@example.com>\0",
        "R<bob@example.org>\0",
        "LTo\0Bob <bob@example.org>\0",
        "LContent-Type\0text/plain; charset=utf-8\0",
        "N",
    ];

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        [
            Join([.. Start, "BHello\r\n", "E", "Q"]),
            Join([.. Start, "B" + Cards.Line[..12], "E" + Cards.Line[12..], "M<>\0", "N", "BHello", "E"]),
            Join([.. Start, "BHello", "A", "M<>\0", "N", "B" + Cards.Line, "E", "K"]),
            Join([.. Start, "B" + new string('a', 2001), "E"]),
        ];

    protected override Task RunSession(Peer peer, Guard guard, ContentReader files) =>
        new MilterSession(peer, guard, files).RunAsync();

    protected override void CheckAnswers(string sent, string answers)
    {
        Queue<string> replies = new(Packets(answers));
        var body = "";
        foreach (var command in Packets(sent))
        {
            body += command[0] is 'B' or 'E' ? command[1..] : "";
            if (command[0] is not ('D' or 'A' or 'K') && replies.TryDequeue(out var reply))
            {
                Require(reply != "a" || (command[0] == 'E' && !StartsWithCard(body)));
                Require(reply != "c" || command[0] != 'E');
                Require(reply[0] != 'q' || replies.Dequeue() == "a");
            }

            body = command[0] is 'A' or 'K' or 'M' or 'E' ? "" : body;
        }

        Require(replies.Count == 0);
    }

    private static byte[] Join(string[] packets) =>
        [
            .. packets.SelectMany(packet =>
                BitConverter.GetBytes(packet.Length).Reverse().Concat(Encoding.Latin1.GetBytes(packet))
            ),
        ];

    /// <summary>The packets that are whole, each as its letter and its data.</summary>
    private static IEnumerable<string> Packets(string text)
    {
        while (text.Length > sizeof(int))
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(Encoding.Latin1.GetBytes(text[..sizeof(int)]));
            if (length <= 0 || length > text.Length - sizeof(int))
            {
                break;
            }

            yield return text.Substring(sizeof(int), length);
            text = text[(sizeof(int) + length)..];
        }
    }
}
