using CPcode.NameTrainer;
using CPcode.Rules.Names;

const string HoldOut = "--hold-out";
if (
    args.Where(argument => argument != HoldOut).ToArray() is not [var data, var output, .. var tests]
    || !Directory.Exists(data)
)
{
    Console.Error.WriteLine(
        "Usage: CPcode.NameTrainer DATA_FOLDER MODEL_FILE [TEST_FILE...] [--hold-out]. See its README.md."
    );
    return 2;
}

// Every choice by chance comes from this one generator, so the same data gives the same model.
var random = new Random(1);
var lists = new NameLists(data);
var grammar = new Grammar(lists, random);
var (training, heldOut) = Corpora.Read(data, args.Contains(HoldOut));

using var file = new MemoryStream();
using var writer = new BinaryWriter(file);
Lexicon.Write(writer, new LexiconBuilder(data, lists).Build(training, grammar, random));
var lexicon = new Lexicon(FromStart(file));

var vocabulary = NameLists
    .Rows(data, "words.tsv", '\t')
    .Where(row => row[0] is [>= 'A' and <= 'Z', .., >= 'a' and <= 'z'] && NameLists.Number(row[1]) > -17.5)
    .Select(row => (row[0], lexicon.Find(WordKey.Of(row[0]))))
    .ToList();
grammar.AddVocabulary(vocabulary);
var variants = new Variants(lists, grammar, random);
var code = Corpora.ReadCode(data, lexicon).ToList();

// Three draws of the variants and of the made-up text, so that the model depends little on any one.
List<Family> families = [];
for (var draw = 0; draw < 3; draw++)
{
    families.AddRange(training.Select((labelled, index) => variants.OfPublic(labelled) with { Half = index % 2 }));
    families.AddRange(code.Select((lines, index) => variants.OfCode(lines) with { Half = index % 2 }));
    families.AddRange(
        Enumerable.Range(0, 5500).Select(index => variants.OfOwn(grammar.Write("document")) with { Half = index % 2 })
    );
}

Training.Run(families, lexicon, random, writer);
File.WriteAllBytes(output, file.ToArray());

var model = new NameModel(FromStart(file));
if (heldOut.Count > 0)
{
    Scores.Print("Held-out public text", heldOut, model);
}

foreach (var test in tests)
{
    Scores.Print(test, Document.ReadMarked(test), model);
}

return 0;

static BinaryReader FromStart(MemoryStream file) => new(new MemoryStream(file.ToArray()));
