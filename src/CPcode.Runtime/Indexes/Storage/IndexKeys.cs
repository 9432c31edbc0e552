using System.Buffers.Binary;
using System.Security.Cryptography;

namespace CPcode.Indexes;

/// <summary>
/// The keys of one index, derived from the user's key and the index's random salt. Two indexes therefore have no hash
/// in common, even of the same data.
/// </summary>
internal sealed class IndexKeys
{
    public const string Variable = "CPCODE_HASH_KEY";
    public const int SaltLength = 32;
    public const int CheckLength = 16;

    private const int ShortestKey = 16;

    // Each guess at the key costs this too. More would show in the time that a scan takes to start.
    private const int Iterations = 20_000;

    private const int NonceLength = 12;
    private const int TagLength = 16;
    private const int CipherKeyLength = 32;

    private readonly byte[] _cipherKey;

    public IndexKeys(string key, byte[] salt)
    {
        var root = Rfc2898DeriveBytes.Pbkdf2(key, salt, Iterations, HashAlgorithmName.SHA256, SHA256.HashSizeInBytes);
        byte[] Derive(ReadOnlySpan<byte> purpose, int length) =>
            HKDF.Expand(HashAlgorithmName.SHA256, root, length, purpose.ToArray());

        var numbers = Derive("hashes"u8, 4 * sizeof(ulong));
        ulong Number(int index) => BinaryPrimitives.ReadUInt64LittleEndian(numbers.AsSpan(index * sizeof(ulong)));

        (Salt, Check, _cipherKey) = (salt, Derive("check"u8, CheckLength), Derive("catalog"u8, CipherKeyLength));
        (Hash, Mixer) = (new(Number(0), Number(1)), new(Number(2), Number(3)));
    }

    public byte[] Salt { get; }

    /// <summary>Stored in the index, to tell a wrong key from a damaged file.</summary>
    public byte[] Check { get; }

    /// <summary>Everything that is stored of the content has gone through this.</summary>
    public SipHash Hash { get; }

    public Mixer Mixer { get; }

    public static IndexKeys ForNewIndex(string? key) =>
        new(Require(key, "An index"), RandomNumberGenerator.GetBytes(SaltLength));

    /// <summary>The key that was given, or else the one in the environment.</summary>
    public static string Require(string? key, string subject) =>
        (key ?? Environment.GetEnvironmentVariable(Variable)) switch
        {
            null or "" => throw new CpIndexException($"{subject} needs its key. Put that in the variable {Variable}."),
            { Length: < ShortestKey } => throw new CpIndexException(
                $"{subject} needs a key of at least {ShortestKey} characters. A shorter one could be guessed."
            ),
            var found => found,
        };

    /// <summary>Encrypts with AES-GCM, and gives the nonce, the tag and the encrypted bytes.</summary>
    public byte[] Encrypt(ReadOnlySpan<byte> plain)
    {
        var box = new byte[NonceLength + TagLength + plain.Length];
        var nonce = box.AsSpan(0, NonceLength);
        RandomNumberGenerator.Fill(nonce);
        using var cipher = new AesGcm(_cipherKey, TagLength);
        cipher.Encrypt(nonce, plain, box.AsSpan(NonceLength + TagLength), box.AsSpan(NonceLength, TagLength));
        return box;
    }

    /// <summary>Undoes <see cref="Encrypt"/>, or gives null if the bytes have been changed.</summary>
    public byte[]? Decrypt(ReadOnlySpan<byte> box)
    {
        var plain = new byte[box.Length - NonceLength - TagLength];
        using var cipher = new AesGcm(_cipherKey, TagLength);
        try
        {
            cipher.Decrypt(
                box[..NonceLength],
                box[(NonceLength + TagLength)..],
                box.Slice(NonceLength, TagLength),
                plain
            );
            return plain;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }
}
