using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace CPcode.Rules.Tests;

/// <summary>Makes keys as microsoft/security-utilities defines them, and checks that their checksums are checked.</summary>
public sealed class AzureKeyTests
{
    private const string Base62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    private readonly Random random = new(7);

    [Fact]
    public void The_hash_of_these_tests_gives_the_published_value() =>
        Assert.Equal(0xa128eb7eu ^ 0x7260aca2u, Marvin("abcdefghijklmnopqrstuvwxyz"u8.ToArray(), 0xddddeeeeffff000));

    [Theory]
    [InlineData("azure-storage-key", 76, "+ASt", "Default0")]
    [InlineData("azure-service-key", 76, "ACDb", "MastRO00")]
    [InlineData("azure-service-key", 76, "+ABa", "AbAcct00")]
    [InlineData("azure-service-key", 76, "APIM", "GitKey00")]
    [InlineData("azure-service-key", 76, "+AMC", "Classic0")]
    [InlineData("azure-service-key", 33, "AZEGA", "SendRecv")]
    [InlineData("azure-service-key", 42, "+ACRA", "ACRDflt0")]
    [InlineData("azure-service-key", 52, "JQQJ9DBAAAAAAAAAAAAAAAAAACOG", "Default0")]
    [InlineData("azure-shared-access-key", 33, "+ASbA", "Listen00")]
    public void A_marked_key_has_one_finding_whose_confidence_follows_its_checksum(
        string rule,
        int randomLength,
        string mark,
        string seed
    )
    {
        for (var round = 0; round < 20; round++)
        {
            var start = random.GetString(Base62, randomLength) + mark;
            var body = Convert.FromBase64String(start + "AAAA"[..(-start.Length & 3)])[..(start.Length * 6 / 8)];
            var hash = Marvin(body, BinaryPrimitives.ReadUInt64BigEndian(Encoding.ASCII.GetBytes(seed)));

            Assert.Equal([(rule, 100)], Verdicts(body, hash));
            Assert.Equal([(rule, 60)], Verdicts(body, hash ^ 0x100));
        }
    }

    private static IEnumerable<(string, int)> Verdicts(byte[] body, uint hash)
    {
        var key = Convert.ToBase64String([.. body, .. BitConverter.GetBytes(hash)]);
        return Scanner.Scan($"AccountKey={key};").Findings.Select(finding => (finding.Rule.Name, finding.Confidence));
    }

    private static uint Marvin(byte[] bytes, ulong seed)
    {
        var (low, high) = ((uint)seed, (uint)(seed >> 32));
        byte[] padded = [.. bytes, 0x80, .. new byte[7 - (bytes.Length % 4)]];
        foreach (var word in padded.Chunk(4))
        {
            low += BinaryPrimitives.ReadUInt32LittleEndian(word);
            high ^= low;
            low = BitOperations.RotateLeft(low, 20) + high;
            high = BitOperations.RotateLeft(high, 9) ^ low;
            low = BitOperations.RotateLeft(low, 27) + high;
            high = BitOperations.RotateLeft(high, 19);
        }

        return low ^ high;
    }
}
