using System.Text;

namespace CPcode.Rules.Tests;

/// <summary>Secrets in the everyday places of code and settings. Each stands where the text has a section sign.</summary>
public sealed class FieldTests
{
    private const string Password = "Wv4" + "kq81Lzz7";
    private const string Key = "k8Zq7Kx2Wv5" + "Jh3Qz8Lm4Tn6Pd9Rb1Xc3";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("DB_PASSWORD=§")]
    [InlineData("export DB_PASSWORD='§'")]
    [InlineData("DB_PASSWORD=§ # rotated in May")]
    [InlineData("PGPASSWORD=§ psql -h db shop")]
    [InlineData("set SMTP_PASS=§\r\n")]
    [InlineData("spring.datasource.password=§")]
    [InlineData("spring.datasource.password = §")]
    [InlineData("password: ${DB_PASSWORD:§}")]
    [InlineData("DB_PASSWORD=\"${DB_PASSWORD:-§}\"")]
    [InlineData("[client]\nuser = shop\npassword = §\n")]
    [InlineData("db:\n  password: § # rotated\n  port: 5432\n")]
    [InlineData("db:\n  password: '§'\n")]
    [InlineData("db:\n  password:\n    §\n  port: 1\n")]
    [InlineData("db:\n  password: |-\n    §\n  port: 1\n")]
    [InlineData("db:\n  password:\n    value: §\n")]
    [InlineData("environment:\n  - MYSQL_ROOT_PASSWORD=§\n  - TZ=UTC\n")]
    [InlineData("environment:\n  - \"MYSQL_ROOT_PASSWORD=§\"\n")]
    [InlineData("env:\n- name: DB_PASSWORD\n  value: §\n- name: TZ\n  value: UTC\n")]
    [InlineData("env:\n- value: \"§\"\n  name: DB_PASSWORD\n")]
    [InlineData("auth: {user: shop, password: §}")]
    [InlineData("ENV ADMIN_PASSWORD §")]
    [InlineData("ARG NPM_PASSWORD=§")]
    [InlineData("port 6379\nrequirepass §\n")]
    [InlineData("    auth_password \"§\";")]
    [InlineData("machine git.example\n  login anna\n  password §\n")]
    [InlineData("level=info user=anna password=§ took=3ms")]
    [InlineData("level=info msg=\"login failed\" password=\"§\"")]
    [InlineData("2027-01-02 10:00:01 INFO Login user: anna, password: §, ip: none")]
    [InlineData("POST /login?user=anna&password=§&next=1 HTTP/1.1")]
    [InlineData("user%5Bpassword%5D=§&commit=Save")]
    [InlineData("user[password]=§&commit=Save")]
    [InlineData("X-Admin-Password: §\r\nAccept: */*\r\n")]
    [InlineData("--b\r\nContent-Disposition: form-data; name=\"password\"\r\n\r\n§\r\n--b--\r\n")]
    [InlineData("variable \"admin_password\" {\n  type    = string\n  default = \"§\"\n}\n")]
    [InlineData("administrator_login_password = \"§\"")]
    [InlineData("  #   password: §\n  # - host: two\n")]
    [InlineData("password=§,retries=3")]
    public void A_setting_gives_its_whole_value(string text) => AssertFinds("password", Password, text);

    [Theory]
    [InlineData("public string SmtpPassword { get; set; } = \"§\";")]
    [InlineData("private const string Password = @\"§\";")]
    [InlineData("options.Password ??= \"§\";")]
    [InlineData("var pwd = config[\"Smtp:Password\"] ?? \"§\";")]
    [InlineData("builder.Configuration[\"Db:Password\"] = \"§\";")]
    [InlineData("new Dictionary<string, string> { { \"password\", \"§\" } }")]
    [InlineData("Dim password As String = \"§\"")]
    [InlineData("var cert = new X509Certificate2(path, \"§\");")]
    [InlineData("pool.setPassword(\"§\");")]
    [InlineData("builder.user(\"shop\").password(\"§\").build();")]
    [InlineData("props.put(\"password\", \"§\");")]
    [InlineData("char[] password = \"§\".toCharArray();")]
    [InlineData("if (password.equals(\"§\")) admit();")]
    [InlineData("if (\"§\".equals(password)) admit();")]
    [InlineData("DriverManager.getConnection(url, \"shop\", \"§\");")]
    [InlineData("static final String DB_PASSWORD =\n    \"§\";")]
    [InlineData("val password: String = \"§\"")]
    [InlineData("const PASSWORD: &str = \"§\";")]
    [InlineData("let password = String::from(\"§\");")]
    [InlineData("var password string = \"§\"")]
    [InlineData("password := `§`")]
    [InlineData("cfg := Config{User: \"shop\", Password: \"§\"}")]
    [InlineData("#define WIFI_PASSWORD \"§\"")]
    [InlineData("const char password[] = \"§\";")]
    [InlineData("const char *password = \"§\";")]
    [InlineData("NSString *password = @\"§\";")]
    [InlineData("connect(host='db', password='§')")]
    [InlineData("password: str = '§'")]
    [InlineData("PASSWORD = b'§'")]
    [InlineData("PASSWORD = \"\"\"§\"\"\"")]
    [InlineData("password = os.environ.get('DB_PASS', '§')")]
    [InlineData("password = os.getenv('DB') or '§'")]
    [InlineData("parser.add_argument('--password', default='§')")]
    [InlineData("if password == \"§\":")]
    [InlineData("smtp.login('anna', '§')")]
    [InlineData("requests.get(url, auth=('anna', '§'))")]
    [InlineData("const auth = { user: 'robot', pass: '§' };")]
    [InlineData("const password = process.env.DB_PASSWORD || '§';")]
    [InlineData("const password = isLive ? read() : '§';")]
    [InlineData("if (req.body.password !== '§') deny();")]
    [InlineData("$config['db_password'] = '§';")]
    [InlineData("'password' => env('DB_PASSWORD', '§'),")]
    [InlineData("define('DB_PASSWORD', '§');")]
    [InlineData("$link = mysqli_connect('db', 'shop', '§', 'orders');")]
    [InlineData(":password => '§',")]
    [InlineData("password = ENV.fetch('PASSWORD') { '§' }")]
    [InlineData("$Password = '§'")]
    [InlineData("password <- '§'")]
    [InlineData("DECLARE @Password NVARCHAR(50) = N'§';")]
    [InlineData("UPDATE users SET password = '§' WHERE id = 7;")]
    public void A_statement_names_its_literal(string text) => AssertFinds("password", Password, text);

    [Theory]
    [InlineData("mysqldump -h db -u backup -p§ orders > orders.sql")]
    [InlineData("mysql -u root -p'§' shop")]
    [InlineData("sshpass -p § ssh anna@host")]
    [InlineData("redis-cli -h cache -a § ping")]
    [InlineData("sqlcmd -S db -U sa -P \"§\" -Q \"SELECT 1\"")]
    [InlineData("docker login -u anna -p § registry.example")]
    [InlineData("docker run -e POSTGRES_PASSWORD=§ -d postgres")]
    [InlineData("helm install db --set auth.password=§ chart")]
    [InlineData("kubectl create secret generic db --from-literal=password=§")]
    [InlineData("java -Ddb.password=§ -jar shop.jar")]
    [InlineData("keytool -list -storepass § -keystore shop.jks")]
    [InlineData("openssl pkcs12 -export -passout pass:§ -out shop.pfx")]
    [InlineData("deploy \\\n  --password \\\n  §\n")]
    [InlineData("args: [\"--password\", \"§\"]")]
    [InlineData("net user anna § /add")]
    [InlineData("msdeploy /password:§ /quiet")]
    [InlineData("$secure = ConvertTo-SecureString '§' -AsPlainText -Force")]
    [InlineData("dotnet user-secrets set \"Db:Password\" \"§\"")]
    [InlineData("sqlplus shop/§@orders")]
    [InlineData("{\"cmd\": \"mysql -u root -p§ shop\"}")]
    public void A_command_takes_its_argument(string text) => AssertFinds("password", Password, text);

    [Theory]
    [InlineData("{\"user\":\"anna\",\"password\":\"§\"}")]
    [InlineData("{\"password\": {\"type\": \"text\", \"value\": \"§\"}}")]
    [InlineData("{'user': ['ann'], 'password': ['§']}")]
    [InlineData("[{\"name\": \"password\", \"value\": \"§\"}]")]
    [InlineData("{\"body\": \"{\\\"password\\\":\\\"§\\\"}\"}")]
    [InlineData("{\"columns\": [\"user\", \"password\"], \"data\": [[\"anna\", \"§\"]]}")]
    [InlineData("<db><password>§</password></db>")]
    [InlineData("<wsse:Password Type=\"text\">§</wsse:Password>")]
    [InlineData("<password>\n  §\n</password>")]
    [InlineData("<password><![CDATA[§]]></password>")]
    [InlineData("<network host=\"mail\" password=\"§\" />")]
    [InlineData("<add key=\"SmtpPassword\" value=\"§\" />")]
    [InlineData("<property name=\"hibernate.connection.password\">§</property>")]
    [InlineData("<property name=\"password\"><value>§</value></property>")]
    [InlineData("<property><name>db.password</name><value>§</value></property>")]
    [InlineData("<key>Password</key>\n<string>§</string>")]
    [InlineData("<input type=\"password\" value=\"§\">")]
    [InlineData("user;password\nanna;§\n")]
    [InlineData("user^password\nanna^§\n")]
    [InlineData("id,note\n7,\"{\"\"password\"\":\"\"§\"\"}\"\n")]
    [InlineData("User\tanna\nPassword\t§\n")]
    [InlineData("| User | Password |\n|---|---|\n| anna | § |\n")]
    [InlineData("USER    PASSWORD\nanna    §\n")]
    [InlineData("<table><tr><td>Password</td><td>§</td></tr></table>")]
    [InlineData("INSERT INTO users (name, password) VALUES ('anna', '§');")]
    public void Structure_names_its_value(string text) => AssertFinds("password", Password, text);

    [Theory]
    [InlineData("Hello Noor, your new password is § and you can change it later.")]
    [InlineData("The password for the guest wifi is §.")]
    [InlineData("I have reset your password to §")]
    [InlineData("login refused for user \"app\" with password \"§\"")]
    [InlineData("Your temporary password:\n\n§\n")]
    [InlineData("- **Password**: `§`")]
    [InlineData("Password (staging): §")]
    [InlineData("<p><b>Password:</b> §</p>")]
    [InlineData("Ihr Kennwort lautet §")]
    [InlineData("Mot de passe : §")]
    [InlineData("Contraseña: §")]
    [InlineData("Senha: §")]
    [InlineData("Wachtwoord: §")]
    [InlineData("Hasło: §")]
    [InlineData("Пароль: §")]
    [InlineData("我的密码是§，请保密")]
    [InlineData("パスワード：§")]
    public void A_sentence_hands_its_value_over(string text) => AssertFinds("password", Password, text);

    [Theory]
    [InlineData("signing = os.getenv(\"SESSION_SECRET\", \"§\")")]
    [InlineData("var signingSecret = []byte(\"§\")")]
    [InlineData("new SymmetricSecurityKey(Encoding.UTF8.GetBytes(\"§\"))")]
    [InlineData("jwt.sign({ id: 7, name: 'a' }, '§')")]
    [InlineData("geocoder_key = \"§\"")]
    [InlineData("{\n  \"Jwt\": {\n    \"Issuer\": \"shop\",\n    \"Key\": \"§\"\n  }\n}")]
    [InlineData("jwt:\n  issuer: shop\n  key: §\n")]
    [InlineData("publish --token § --quiet")]
    [InlineData("curl -H 'X-Api-Key: §' https://shop.example")]
    [InlineData("client.DefaultRequestHeaders.Add(\"X-Api-Key\", \"§\");")]
    [InlineData("Cookie: lang=en; sessionid=§")]
    [InlineData("Set-Cookie: PHPSESSID=§; Path=/; HttpOnly")]
    [InlineData("API-Schlüssel: §")]
    [InlineData("密钥：§")]
    public void So_it_is_with_a_key(string text) => AssertFinds("generic-secret", Key, text);

    [Theory]
    [InlineData("{\"password\":\"§\"}", "correct horse battery 9!")]
    [InlineData("DB_PASSWORD=§\n", "Maple.Otter71")]
    [InlineData("DB_PASSWORD=§\n", "a;b=c&d=e,9")]
    [InlineData("EMAIL_HOST_PASSWORD = \"§\"", "wkqz hbtr mnvc pxla")]
    [InlineData("datasource:\n  password: §\n", "otter")]
    [InlineData("password: §\n", "Tq7x yz81 tail")]
    [InlineData("User(name=anna, password=§, role=admin)", "two words9")]
    [InlineData("my password is §", "sunshine")]
    public void A_value_ends_where_its_syntax_says(string text, string password) =>
        AssertFinds("password", password, text);

    [Theory]
    [InlineData("PASSWORD_MIN_LENGTH=12 PASSWORD_POLICY=strict-v2 PASSWORD_FILE=/run/secrets/db1")]
    [InlineData("password = getPassword(1);")]
    [InlineData("password = uuid.uuid4().hex")]
    [InlineData("password = base64.encode(sign(key, user));")]
    [InlineData("connect(user=login, password=entered)")]
    [InlineData("connect(password=user1Password) or hash(password=sha256)")]
    [InlineData("create_user(user_password = user_001_password, **ADMIN)")]
    [InlineData("self.password = password2\n")]
    [InlineData("cfg.Passwd = line[at+1 : end]")]
    [InlineData("config.password = S3_USER_PASS")]
    [InlineData("interface Login {\n  password: Uint8Array\n}")]
    [InlineData("adminPassword: XmlStringMaxLen256;")]
    [InlineData("my $pwd;\nmy $verbose = 0;\nexit 1;\n")]
    [InlineData(
        "MIIFgzCCA2ugAwIBAgIORea7A4Mzw4VlSOb/RVEwDQYJKoZIhvcNAQEMBQAwTDPw\nMB4GA1UECxMXR2xvYmFsU2lnbiBSb290IENB\n"
    )]
    [InlineData("type Login struct {\n\tUser     string\n\tPassword string `json:\"password\"`\n}")]
    [InlineData("password varchar(128) NOT NULL,")]
    [InlineData("exec(\"UPDATE users SET password = ? WHERE id = ?\")")]
    [InlineData("print(\"password: \" + entered + \"\\n\")")]
    [InlineData("password = input(\"Password for admin2: \")")]
    [InlineData("fields = [\"username\", \"password\", \"address2\"]")]
    [InlineData("KEY_PASSWORD = \"user.password\"")]
    [InlineData("'password' => 'required|min:8|confirmed',")]
    [InlineData("'/password' => 'Shop\\Pages\\PasswordPage',")]
    [InlineData("input[type=password]:focus,select:focus{margin:1px 2px}")]
    [InlineData("<Field password={values.password2} />")]
    [InlineData("{\"login-password\": \"Wachtwoord.\", \"password\": \"Mot de passe\"}")]
    [InlineData("{\"password\": \"Пароль\", \"newPassword\": \"新しいパスワード\"}")]
    [InlineData("USER_PASSWORD=\\u7528\\u6237\\u5BC6\\u7801")]
    [InlineData("password: {{ .Values.db.password | quote }}")]
    [InlineData("password: ${{ secrets.DB_PASSWORD }}")]
    [InlineData("DSN='host=db user=shop password=<put yours here> dbname=orders'")]
    [InlineData("CREATE ROLE anna WITH PASSWORD '${DB_PASSWORD}';")]
    [InlineData("--password string, or --password PASSWORD, or --password $DB1, or --password --user2")]
    [InlineData("docker run -u app1:app2group shop")]
    [InlineData("mysql -u root -p shop2")]
    [InlineData("curl -u anna:password https://shop.example")]
    [InlineData("new NetworkCredential(\"anna\", \"password\")")]
    [InlineData("Access denied (using password: YES)")]
    [InlineData("The cost of the one day pass is $400.")]
    [InlineData("- Application passwords (#479).")]
    [InlineData("PWD=/home/anna2")]
    [InlineData("\"Unknown name or bad password\": 0xC000006A")]
    [InlineData("def check(password):\n    size = 4  # lint: E501")]
    [InlineData(
        "| Key | Type | Note |\n|---|---|---|\n| a.b | int | x |\n| a.password | string | root password |\n| a.user | string | root2 user |\n"
    )]
    public void What_only_looks_like_a_password_is_none(string text) =>
        Assert.Empty(Scanner.Scan(text).Findings.Select(finding => finding.Text));

    [Theory]
    [InlineData("x")]
    [InlineData("${PASSWORD}")]
    [InlineData("getPassword(user)")]
    [InlineData("changeme")]
    [InlineData(" two\nlines ")]
    public void A_given_value_is_never_taken_for_code_or_a_placeholder(string password) =>
        Assert.Equal("[password]", new CpRedactor(Scanner).Redact(password, "Password"));

    [Theory]
    [InlineData("~ password = \"§\" -> \"2§\"", "~ password = \"[password]\" -> \"[password]\"")]
    [InlineData("""{"cs": "Server=db;Pwd=§\\"}""", """{"cs": "Server=db;Pwd=[connection-string-password]"}""")]
    public void A_value_at_the_texts_end_is_hidden_exactly(string text, string redacted) =>
        Assert.Equal(redacted, new CpRedactor(Scanner).Redact(text.Replace("§", Password, StringComparison.Ordinal)));

    [Theory]
    [InlineData("grnC|iC..@cy")]
    [InlineData(".tZ|zia. 1OWB3u`-")]
    public void A_first_row_is_not_cut_anew_at_a_bar_in_its_password(string password) =>
        AssertFinds("password", password, "note,password,port\r\nn,§,5432\r\n");

    [Theory]
    [InlineData(';', "grnC|iC..@cy")]
    [InlineData(';', "x7,tz,9Kq,w")]
    [InlineData('|', "x7,tz,9Kq,a,b,c,d,e,f,g")]
    public void Nor_is_it_with_any_other_separator(char separator, string password) =>
        AssertFinds("password", password, "note,password,port\nn,§,5432\n".Replace(',', separator));

    [Fact]
    public void A_secret_is_hidden_where_it_repeats_before_or_after_its_label()
    {
        const string Text = $"trying {Password}\n{{\"password\": \"{Password}\"}}\nurl ends in /{Password}/\n";
        const string Expected = "trying [password]\n{\"password\": \"[password]\"}\nurl ends in /[password]/\n";
        var (redactor, streamed) = (new CpRedactor(Scanner), new MemoryStream());
        var gap = string.Concat(Enumerable.Repeat("some other line\n", 10_000));

        redactor.Redact(new MemoryStream(Encoding.UTF8.GetBytes(Password + "\n" + gap + Text)), streamed);

        Assert.Equal(Expected, redactor.Redact(Text));
        Assert.Equal(Expected, Scanner.Scan(Text).Redact(Text, CpRedaction.RuleName));
        Assert.Equal("[password]\n" + gap + Expected, Encoding.UTF8.GetString(streamed.ToArray()));
    }

    [Fact]
    public void A_short_secret_is_hidden_only_as_a_word_and_leaves_tags_alone() =>
        Assert.Equal(
            "<otter><password>[password]</password>An [password], two otters</otter>",
            new CpRedactor(Scanner).Redact("<otter><password>otter</password>An otter, two otters</otter>")
        );

    [Theory]
    [InlineData("db:\n  password: >-\n    §\n  port: 1\n")]
    [InlineData("Your password:\n§\nThanks\n")]
    [InlineData("--b\nContent-Disposition: form-data; name=\"password\"\n\n§\n--b--\n")]
    [InlineData("password=§\nagain §\n")]
    public void Following_waits_for_a_value_on_a_later_line(string text)
    {
        var output = new MemoryStream();

        new CpRedactor(Scanner).Follow(new MemoryStream(Encoding.UTF8.GetBytes(text.Replace("§", Password))), output);

        Assert.Equal(text.Replace("§", "[password]"), Encoding.UTF8.GetString(output.ToArray()));
    }

    private static void AssertFinds(string rule, string value, string text) =>
        Assert.Equal(
            $"{rule} {value}",
            string.Join(
                " | ",
                Scanner.Scan(text.Replace("§", value)).Findings.Select(finding => $"{finding.Rule} {finding.Text}")
            )
        );
}
