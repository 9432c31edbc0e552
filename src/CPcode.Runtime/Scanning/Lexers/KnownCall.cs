using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// A well-known command or function that takes a secret by a short flag or by position, so that no name says it.
/// </summary>
/// <param name="Words">The names that it goes by, with commas between them.</param>
/// <param name="Flags">For a command, the flags that take the secret, with spaces between them.</param>
/// <param name="Position">The secret's place among the arguments that are no flags, from 0, or -1.</param>
internal sealed record KnownCall(string Words, string Flags = "", int Position = -1)
{
    private const int MostArguments = 24;
    private const int LongestGap = 80;

    private static readonly byte[] Password = "password"u8.ToArray();

    private readonly byte[][] _flags = Array.ConvertAll(
        Flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        Encoding.UTF8.GetBytes
    );

    public static KnownCall[] All { get; } =
    [
        new("mysql,mysqldump,mysqladmin,mysqlimport,mysqlsh,mariadb,mariadb dump,7z,rar,unrar", "-p")
        {
            IsAttached = true,
        },
        new("sshpass,mongo,mongosh,mongodump,mongorestore,mongoexport,mongoimport,cqlsh,cypher shell,influx", "-p"),
        new("docker login,podman login,registry login,az login,oc login,cf login,evil winrm", "-p"),
        new("sqlcmd,osql,bcp,zip,unzip,ipmitool,mosquitto pub,mosquitto sub", "-P"),
        new("redis cli,valkey cli", "-a"),
        new("ldapsearch,ldapadd,ldapmodify,ldapdelete,ldapwhoami", "-w"),
        new("plink,pscp,putty", "-pw"),
        new("curl", "-u --user -U --proxy-user") { Divider = ':' },
        new("smbclient,rpcclient", "-U") { Divider = '%' },
        new("openssl", "-pass -passin -passout -password") { Divider = ':', Lead = "pass"u8.ToArray() },
        new("sqlplus,expdp,impdp", Position: 0) { Divider = '/' },
        new("convert to secure string", "-String", Position: 0),
        new("net user,rabbitmqctl add user,rabbitmqctl change password", Position: 1),
        new("vault login", Position: 0) { Name = "token"u8.ToArray() },
        new("identified by", Position: 0) { IsVague = true },
        new("identified with", Position: 2) { IsVague = true },
        Function(
            "network credential,basic auth,httpbasicauth,digest auth,password credentials,password authentication",
            1
        ),
        Function("x509 certificate2,plain credentials", 1),
        Function("login,auth", 1) with
        {
            IsVague = true,
        },
        Function("mysqli,mysqli connect,mysql connect,pdo,get connection,plain auth,ftp login,ldap bind", 2),
        Function("symmetric security key,secret key spec", 0) with
        {
            Name = "secret key"u8.ToArray(),
        },
        Function("jwt sign,jwt verify,jwt encode,jwt decode", 1) with
        {
            Name = "secret key"u8.ToArray(),
        },
    ];

    /// <summary>What the secret is called.</summary>
    private byte[] Name { get; init; } = Password;

    /// <summary>
    /// Whether the secret is written onto its flag. After a space, <c>mysql -p</c> takes a database's name.
    /// </summary>
    private bool IsAttached { get; init; }

    /// <summary>The mark between a user and the secret, where one argument has both.</summary>
    private char Divider { get; init; }

    /// <summary>What must stand before the divider, if only one word may.</summary>
    private byte[] Lead { get; init; } = [];

    private bool IsFunction { get; init; }

    /// <summary>Whether its name is an everyday word, so that a plain word after it is no secret.</summary>
    private bool IsVague { get; init; }

    /// <summary>Reads the secret of a call whose name lies in a range.</summary>
    public void Read(Lexing lexing, int start, int end)
    {
        var text = lexing.Text;
        end += text[end..].StartsWith(".exe"u8) ? ".exe".Length : 0;

        // Python passes a user and a password as a tuple.
        end += IsFunction && text[end..].StartsWith("=("u8) ? 1 : 0;
        if (IsFunction && text.At(end) == '(')
        {
            ReadFunction(lexing, end + 1);
        }
        else if (!IsFunction && Bytes.IsBlank(text.At(end)) && !char.IsAsciiLetterOrDigit(text.At(start - 1)))
        {
            ReadCommand(lexing, start, end);
        }
    }

    private static KnownCall Function(string words, int position) =>
        new(words, Position: position) { IsFunction = true };

    private void ReadFunction(Lexing lexing, int index)
    {
        var text = lexing.Text;
        var (depth, position, first) = (0, 0, text.Skip(index, LongestGap, Chars.Space));
        for (
            var limit = Math.Min(text.Length, index + (FieldReader.Reach / 4));
            position < Position && index < limit && depth >= 0;
            index++
        )
        {
            var mark = (char)text[index];
            depth += mark is '(' or '[' or '{' ? 1 : 0;
            depth -= mark is ')' or ']' or '}' ? 1 : 0;
            position += mark == ',' && depth == 0 ? 1 : 0;
            index = mark is '"' or '\''
                ? Math.Max(index, Literals.Close(text[..limit], index + 1, mark, Quoting.Backslashes))
                : index;
        }

        var start = CodeLexer.SkipConversions(text, text.Skip(index, LongestGap, Chars.Space));
        if (position == Position && CodeLexer.StartsString(text, start))
        {
            var value = CodeLexer.ReadLiteral(lexing, start, default, out _);
            var isWord = IsVague && CodeLexer.IsWords(text[value.Start..value.End]);

            // In BasicAuth(context, "ann", secret) the arguments have moved by one.
            var isUser =
                Position == 1
                && !CodeLexer.StartsString(text, first)
                && text.At(value.End + 1) == ','
                && Name == Password;
            lexing.Add(value with { KnownName = Name, IsGuess = value.IsGuess || isWord || isUser });
        }
    }

    private void ReadCommand(Lexing lexing, int command, int index)
    {
        var text = lexing.Text;

        // Most of these words stand in prose, so the line must have a flag before its words are read.
        var line = text.After(index, FieldReader.Reach / 4);
        line = line.IndexOf((byte)'\n') is >= 0 and var length ? line[..length] : line;
        if (Position < 0 && line.IndexOf(" -"u8) < 0 && !line.Contains((byte)'\\'))
        {
            return;
        }

        var enclosure = Literals.Around(lexing, command);
        var (position, isNext) = (0, false);
        for (var count = 0; count < MostArguments && !lexing.HasMetEnd; count++)
        {
            var start = CommandLexer.NextWord(text, index);
            var isFlag = !isNext && text.At(start) == '-';
            var attached = isFlag ? LengthOfFlag(text[start..]) : 0;
            var isSecret = isNext || (!isFlag && position == Position);
            if (attached > 0 && !Bytes.IsSpace(text.At(start + attached)))
            {
                // "-pass" is no short flag with its argument attached, unless the command takes it only so.
                isSecret =
                    IsAttached
                    || text.At(start + attached) is '"' or '\'' or '='
                    || text[start..].After(0, attached + 8).HasDigit();
                start += isSecret ? attached + (text.At(start + attached) == '=' ? 1 : 0) : 0;
            }

            var word = CommandLexer.ReadArgument(lexing, start, default, enclosure);
            if (isSecret || word.End == word.Start)
            {
                Add(lexing, word);
                return;
            }

            isNext = attached > 0 && !IsAttached && word.End - word.Start == attached;
            position += isFlag ? 0 : 1;
            index = word.Spelling.Quote == '\0' ? word.End : Math.Min(text.Length, word.End + 1);
        }
    }

    private int LengthOfFlag(ReadOnlySpan<byte> word)
    {
        foreach (var flag in _flags)
        {
            if (word.StartsWith(flag) && (flag.Length == 2 || word.At(flag.Length) is ' ' or '='))
            {
                return flag.Length;
            }
        }

        return 0;
    }

    private void Add(Lexing lexing, Value word)
    {
        var text = lexing.Text[word.Start..word.End];
        var divider = Divider == '\0' ? -1 : text.IndexOf((byte)Divider);
        var lacksDivider =
            Divider != '\0' && (divider < 0 || (Lead.Length > 0 && !text[..divider].SequenceEqual(Lead)));
        var isProse =
            Position >= 0
            && word.Spelling.Quote == '\0'
            && Divider == '\0'
            && (!text.HasDigit() || (IsVague && CodeShapes.IsName(text)));
        var server = Divider == '/' ? text.LastIndexOf((byte)'@') : -1;
        if (!lacksDivider && !isProse && text.At(0) != '-')
        {
            var end = server > divider ? word.Start + server : word.End;
            lexing.Add(word with { Start = word.Start + divider + 1, End = end, KnownName = Name });
        }
    }
}
