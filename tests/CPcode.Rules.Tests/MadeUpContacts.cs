using CsCheck;

namespace CPcode.Rules.Tests;

/// <summary>Makes addresses and phone numbers as each country writes them, and sentences around them.</summary>
/// <remarks>In a form, <c>(a|b)</c> is a choice, <c>#</c> a digit, <c>%</c> one from 2 to 9, and <c>^</c> a capital.</remarks>
internal static class MadeUpContacts
{
    private const string Break = "(, |, |\n)";

    public static Dictionary<string, string[]> Addresses { get; } =
        new()
        {
            ["US"] =
            [
                "%#(|#|##) (|N |W. |South )(Alder|Fox Hollow|42nd|Martin Luther King Jr.|O'Brien|Lake Shore) "
                    + "(Street|St.|Ave|Boulevard|Dr|Court|Trail|Pkwy|Loop)(|| NW|, Apt %^| Suite %##| Unit %)"
                    + Break
                    + "(Dayton, OH|San Luis Obispo, CA|St. Paul, MN|Austin TX|Boise, Idaho) %####(||-####)(||, USA)",
                "%## (Alder|Maple|Old Mill|West 57th) (Street|Avenue|Road|Lane|Drive)(|, Springfield|, Apt. %)",
                "(PO|P.O.) Box %##" + Break + "(Reno, NV|Fort Worth, TX) %####",
                "%## (alder|cedar ridge) (street|st|ave)(|,) (dayton oh|salem, ma) %####",
            ],
            ["UK"] =
            [
                "(||Flat %, |Flat %^, Rose Court, )%(|#|#a) (High Street|St John's Road|Mill Lane|Kingsway|The Green|Abbey Mews)"
                    + Break
                    + "(Leeds|Stoke-on-Trent|Headingley, Leeds|Newcastle upon Tyne|Marlow, Bucks)(, | |\n)(LS%|SW1A|M%#) %^^(||, UK)",
                "(Rose Cottage|Manor Farm), (Mill Lane|Church Road)" + Break + "(Thame|Great Missenden) OX% %^^",
                "%# (Victoria Road|Acacia Close|Park Crescent)(|, Bristol)",
            ],
            ["Canada"] =
            [
                "(|%##-)%## (King St W|Yonge Street|Portage Avenue|8 Ave SW|rue Sainte-Catherine Ouest)"
                    + Break
                    + "(Toronto, ON|Thunder Bay ON|Montréal, QC|Victoria, British Columbia)( |  )^#^ #^#(||, Canada)",
            ],
            ["Australia"] =
            [
                "(||%/|Unit %, |Level %, )%# (George Street|Wattle Cres|Marine Parade|Banksia Pl|Pacific Hwy)"
                    + Break
                    + "(Sydney NSW|St Kilda VIC|Surfers Paradise, QLD|PERTH WA) %###(||, Australia)",
            ],
            ["Germany"] =
            [
                "(Hauptstraße|Goethestr.|Karl-Marx-Allee|Berliner Straße|Alte Poststrasse|Mühlenweg|Am Markt|An der Kirche|Ostring)"
                    + " %(|#|a|-1#)"
                    + Break
                    + "(||D-)##### (Berlin|Frankfurt am Main|Bad Tölz|Überlingen)(||, Deutschland)",
                "(Lindenweg|Bahnhofstraße|Kölner Str.) %#(| in Bonn)",
            ],
            ["France"] =
            [
                "%(|#)(|| bis|,) (rue de la Paix|avenue Victor-Hugo|Bd Saint-Germain|allée des Érables|place de l'Église|rue du 8 Mai)"
                    + "("
                    + Break
                    + "##### (Paris|Aix-en-Provence|Le Havre|Évry Cedex)(||, France)|, Lyon|)",
            ],
            ["Spain"] =
            [
                "(Calle Mayor|C/ Alcalá|Avda. de la Constitución|Paseo de Gracia|Gran Vía|Plaza del Sol|Carrer de Balmes)"
                    + "( |, |, nº )%#(||, %º B|, %º izq.|, piso %)"
                    + Break
                    + "##### (Madrid|San Sebastián de los Reyes|A Coruña|Málaga)(||, España)",
                "(Calle Mayor|calle de Toledo|Avenida Diagonal) %#(|, Sevilla)",
            ],
            ["Italy"] =
            [
                "(Via Roma|via Giuseppe Verdi|Corso Vittorio Emanuele II|Piazza del Duomo|Viale dell'Università|Via XX Settembre)"
                    + "( |, )%(|#|/A)(, | - |\n)##### (Milano|Reggio Emilia|Forlì)(|| MI| [RM])(||, Italia)",
                "(Via Garibaldi|Piazza San Marco) %#(|, Torino)",
            ],
            ["Netherlands"] =
            [
                "(Keizersgracht|Dorpsstraat|Jan van Galenstraat|Laan van Meerdervoort|Damrak|Nieuwe Binnenweg|Grote Markt)"
                    + " %(|#|#A|#-2)"
                    + Break
                    + "%###(| )^^ (Amsterdam|Den Haag|'s-Hertogenbosch|Alphen aan den Rijn)(||, Nederland)",
            ],
        };

    public static Dictionary<string, string[]> Phones { get; } =
        new()
        {
            ["US"] =
            [
                "(|1-|+1 )(415|212|773)-%%#-####(||| x%#| ext. %##)",
                "(|+1 )[(312|503)] %%#-####",
                "617(.%%#.| %%# )####",
            ],
            ["UK"] =
            [
                "(0|+44 |+44 [0])(20 7### ####|161 4## ####|79%# ######|1632 9#####)",
                "[020] 8### ####",
                "079%#######",
            ],
            ["Canada"] = ["(|1 |+1-)(416|604|514)-%%#-####", "[(613|403)] %%#-####"],
            ["Australia"] = ["([02]|03|+61 2) 9### ####", "(0|+61 )41# ### ###", "041#######"],
            ["Germany"] =
            [
                "(030|089|0221)( |/| / |-)%##(####| ####|###-##)",
                "(0|+49 |0049 )171 %######",
                "[040] %# ## ## ##",
            ],
            ["France"] = ["(0|+33 )(1 4%|6 1%) ## ## ##", "06.1%.##.##.##", "061%######"],
            ["Spain"] = ["(|+34 )(61%|91%) (### ###|## ## ##)", "93 %## ## ##"],
            ["Italy"] = ["(|+39 )(02|06) %### ####", "(|+39 )(347|333) (%## ####|%######)", "055 %#####"],
            ["Netherlands"] = ["06(-| )1%######", "020(-6######| 6## ####)", "+31 6 1% ## ## ##"],
        };

    public static string[] AddressSentences { get; } =
    [
        "§",
        "Please ship it to § before Friday.",
        "I moved to §. Can you update my account?",
        "The parcel went to § but nobody was in",
        "Kind regards,\nAnna Lindqvist\n§\n\nSent from my phone",
        "Billing (§) differs from shipping.",
        "She wrote \"§\" on the form.",
        "Is § within your delivery area?",
        "Order 4821 for 2 chairs, §, arrived damaged.",
        "Bitte an § schicken.",
        "Old: none\nNew: §\nThanks",
    ];

    public static string[] PhoneSentences { get; } =
    [
        "§",
        "Call me at § after 5.",
        "My number is §.",
        "You can try §, or write to me.",
        "Anna Lindqvist | § | Sales",
        "I got a message from § 2 days ago",
        "Is § still right?",
        "Tel.: §\nRoom 12",
        "The driver (§) is late.",
        "Bitte unter § zurückrufen.",
    ];

    /// <summary>A value of one of some forms, and a sentence that holds it. Square brackets stand for round ones.</summary>
    public static (string Value, string Text) Draw(string[] forms, string[] sentences, PCG random)
    {
        var value = forms[random.Next((uint)forms.Length)];
        while (value.LastIndexOf('(') is >= 0 and var open)
        {
            var close = value.IndexOf(')', open);
            var choices = value[(open + 1)..close].Split('|');
            value = value[..open] + choices[random.Next((uint)choices.Length)] + value[(close + 1)..];
        }

        value = string.Concat(
            value.Select(mark =>
                mark switch
                {
                    '#' => (char)('0' + random.Next(10)),
                    '%' => (char)('2' + random.Next(8)),
                    '^' => "ABEGHJLNPRTX"[(int)random.Next(12)],
                    '[' => '(',
                    ']' => ')',
                    _ => mark,
                }
            )
        );
        return (value, sentences[random.Next((uint)sentences.Length)].Replace("§", value));
    }
}
