using System.Buffers.Binary;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>blobbytes(part, ...)</c>.</summary>
    public static CpString? Blobbytes(Execution execution, params ReadOnlySpan<CpValue> parts)
    {
        using var blob = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        Span<byte> number = stackalloc byte[sizeof(int)];
        foreach (var part in parts)
        {
            if (part.AsString() is { } text)
            {
                execution.Budget.Skim(text.Length);
                blob.AppendBytes(text.Span);
            }
            else if (part.AsInt() is { } bits)
            {
                BinaryPrimitives.WriteInt32BigEndian(number, bits);
                blob.AppendBytes(number);
            }
            else if (part.AsAddress() is { Kind: CpKind.Ethmac or CpKind.Ipv4Host or CpKind.Ipv6Host } address)
            {
                blob.AppendBytes(address.ToBytes());
            }
            else
            {
                return null;
            }
        }

        return execution.Append(default, blob.Span);
    }

    /// <summary><c>incksum(s)</c>.</summary>
    public static int? Incksum(CpString? s)
    {
        if (s is not { Span: var rest })
        {
            return null;
        }

        if (!RunningCall.TryPass(rest.Length))
        {
            return 0;
        }

        long sum = 0;
        for (; rest.Length >= 2; rest = rest[2..])
        {
            sum += BinaryPrimitives.ReadUInt16BigEndian(rest);
        }

        sum += rest.IsEmpty ? 0 : rest[0] << 8;
        while (sum > ushort.MaxValue)
        {
            sum = (sum & ushort.MaxValue) + (sum >> 16);
        }

        return (ushort)~sum;
    }

    /// <summary><c>unpack(s, format)</c>.</summary>
    public static CpList? Unpack(Execution execution, CpString? s, CpString? format) => Unpack(execution, s, format, 0);

    /// <summary><c>unpack(s, format, offset)</c>.</summary>
    public static CpList? Unpack(Execution execution, CpString? s, CpString? format, int? offset) =>
        Substr(s, offset) is { } data && format is { } fields
            ? Unpacker.Unpack(execution.Budget, data, fields.Span)
            : null;

    /// <summary><c>dns_expand(message, offset)</c>.</summary>
    public static CpString? DnsExpand(Execution execution, CpString? message, int? offset) =>
        message is { } bytes
        && offset is { } start
        && DnsName.TryRead(bytes.Span, start, stackalloc byte[DnsName.MaxLength], out var name, out _)
            ? default(CpString).Append(execution.Budget, name)
            : NoStr;

    /// <summary><c>dns_next(message, offset)</c>.</summary>
    public static int? DnsNext(CpString? message, int? offset) =>
        message is { } bytes
        && offset is { } start
        && DnsName.TryRead(bytes.Span, start, stackalloc byte[DnsName.MaxLength], out _, out var next)
            ? next
            : null;
}
