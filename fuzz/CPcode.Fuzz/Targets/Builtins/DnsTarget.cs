using CPcode.CompilerServices;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a message. At each early offset, <c>dns_expand</c> and <c>dns_next</c> must agree with a plain reading of RFC 1035.</summary>
internal sealed class DnsTarget : FuzzTarget
{
    private const int Offsets = 24;

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        source.Literals("dns_expand", "dns_next").Select(literals => literals[0]);

    public override void Check(byte[] input)
    {
        var execution = Execution.Of(new CpContext());
        using var call = execution.Begin();
        foreach (var offset in Enumerable.Range(-1, Offsets).Append(input.Length).Append(int.MaxValue))
        {
            var expected = Read(input, offset);
            Require(Builtins.DnsExpand(execution, new CpString(input), offset) == expected?.Name);
            Require(Builtins.DnsNext(new CpString(input), offset) == expected?.Next);
        }
    }

    private static (CpString Name, int Next)? Read(byte[] message, int position)
    {
        var (labels, visited) = (new List<byte[]>(), new HashSet<int>());
        int? next = null;
        while (position >= 0 && position < message.Length && visited.Add(position))
        {
            switch (message.AsSpan(position))
            {
                case [0, ..] when labels.Sum(label => label.Length + 1) + 1 <= 255:
                    return (
                        new CpString([.. labels.SelectMany(label => label.Prepend((byte)'.')).Skip(1)]),
                        next ?? position + 1
                    );
                case [>= 0xC0 and var high, var low, ..]:
                    next ??= position + 2;
                    position = ((high & 0x3F) * 256) + low;
                    break;
                case [> 0 and < 64 and var length, .. var rest] when length <= rest.Length:
                    labels.Add(rest[..length].ToArray());
                    position += length + 1;
                    break;
                default:
                    return null;
            }
        }

        return null;
    }
}
