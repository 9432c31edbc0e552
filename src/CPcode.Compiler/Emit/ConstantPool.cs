using CPcode.Compiler.Binding;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>
/// A scope's constants. Each is a static field, built once and shared by all contexts.
/// Where there are very many, nested classes take the rest, so that no static constructor needs a large stack frame.
/// </summary>
internal sealed class ConstantPool(NamePool memberNames)
{
    private const int ExpressionsPerClass = StackUse.SmallFrame / StackUse.PerExpression;
    private const int LongestTextInName = 24;

    private readonly Dictionary<Constant, Code> _fields = [];
    private readonly List<(string? Class, string Declaration)> _declarations = [];
    private readonly Dictionary<string, int> _namesakes = [];
    private string? _class;
    private int _expressionsInClass;

    /// <summary>The variable, setting or function that the next constants serve, which names their fields.</summary>
    public string Use { get; set; } = "";

    public Code Get(Constant value) =>
        value switch
        {
            NullConstant => Code.Null,
            IntConstant number => new Code(
                CSharpText.Int(number.Value),
                CSharpType.Int,
                number.Value < 0 ? Precedence.Unary : Precedence.Primary
            ),
            _ => _fields.GetOrAdd(value, () => Declare(value)),
        };

    /// <summary>Adds a static field, and gives the expression that reads it.</summary>
    public string Declare(string type, string wantedName, string value, int expressionCount = 1)
    {
        _expressionsInClass += expressionCount;
        if (_expressionsInClass > ExpressionsPerClass)
        {
            (_class, _expressionsInClass) = (memberNames.Take("MoreConstants"), expressionCount);
        }

        var name = memberNames.Take(wantedName);
        var access = _class is null ? "private" : "internal";
        _declarations.Add((_class, $"{access} static readonly {type} {name} = {value};"));
        return _class is null ? name : $"{_class}.{name}";
    }

    public void Write(CodeWriter writer)
    {
        foreach (var group in _declarations.GroupBy(field => field.Class, field => field.Declaration))
        {
            writer.Gap();
            if (group.Key is null)
            {
                WriteFields();
            }
            else
            {
                writer.Block($"private static class {group.Key}", WriteFields);
            }

            void WriteFields() => group.ToList().ForEach(writer.Line);
        }
    }

    private string Describe(Constant value)
    {
        var words = value is StrConstant str && IsWords(str.Bytes) ? str.Bytes : Use;
        var kind = value is StrConstant ? "Text" : value.Type.Kinds.ToString();
        var name = CSharpNames.Pascal(words).TrimStart('_', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9');
        name = name.EndsWith(kind, StringComparison.Ordinal) ? name : name + kind;
        _namesakes[name] = _namesakes.TryGetValue(name, out var earlier) ? earlier + 1 : 1;
        return _namesakes[name] == 1 ? name : name + CSharpText.Int(_namesakes[name]);
    }

    private static bool IsWords(string text) =>
        text.Length <= LongestTextInName && IsMostlyLetters(text) && text.All(c => c is <= '~' and not '\\');

    private static bool IsMostlyLetters(string text) => 2 * text.Count(Characters.IsLetter) > text.Length;

    private Code Declare(Constant value)
    {
        var type = CSharpType.For(value.Type.Kinds);
        return new Code(
            Declare(
                Conversions.InScript.NameOf(type),
                Describe(value),
                ConstantText.Build(value),
                ConstantText.ExpressionCount(value)
            ),
            type
        );
    }
}
