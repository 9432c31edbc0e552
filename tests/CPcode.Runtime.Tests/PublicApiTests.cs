using System.ComponentModel;
using System.Reflection;
using CPcode.CompilerServices;
using CPcode.Runtime.Tests.Scanning;

namespace CPcode.Runtime.Tests;

public class PublicApiTests
{
    [Fact]
    public void Exactly_the_types_for_generated_code_are_hidden_from_editors() =>
        Assert.All(typeof(CpValue).Assembly.GetExportedTypes(), type =>
            Assert.Equal(
                type.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never
                    ? "CPcode.CompilerServices"
                    : "CPcode",
                type.Namespace
            )
        );

    [Fact]
    public void The_default_str_is_the_empty_one()
    {
        CpString text = default,
            empty = "";

        Assert.Equal(
            (empty, empty.GetHashCode(), "", 0, 0),
            (text.Slice(0), text.GetHashCode(), text.ToString(), text.Memory.Length, text.ToArray().Length)
        );
        Assert.Equal(
            (CpKind.Str, 0, "[]"),
            (((CpValue)text).Kind, ((CpValue)text).CompareTo(empty), Ops.List(Execution.Of(new()), text).ToString())
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => text[0]);
    }

    [Fact]
    public void The_default_value_is_NULL()
    {
        CpValue value = default;

        Assert.Equal(
            (CpKind.Null, false, "NULL", true),
            (value.Kind, value.IsTrue, value.ToString(), value < int.MinValue)
        );
        Assert.All(
            new object?[]
            {
                value.AsInt(),
                value.AsString(),
                value.AsList(),
                value.AsArray(),
                value.AsPattern(),
                value.AsAddress(),
                value.AsTag(),
            },
            Assert.Null
        );
    }

    [Fact]
    public void A_collection_expression_makes_a_list()
    {
        CpList inner = [1, "a"];
        CpList outer = [.. inner, inner, CpValue.Null];

        Assert.Equal("[1,a,[1,a],NULL]", outer.ToString());
    }

    [Fact]
    public void A_bad_argument_is_named()
    {
        var result = TestRule.Card.ToScanner().Scan(""u8);

        Assert.Throws<ArgumentOutOfRangeException>(nameof(CpOptions.WorkLimit), () => new CpOptions { WorkLimit = 0 });
        Assert.Throws<ArgumentException>(nameof(CpGrants.Folder), () => new CpGrants { Folder = " " });
        Assert.Throws<ArgumentException>(nameof(CpMessage.Cc), () => new CpMessage { Cc = [null!] });
        Assert.Throws<ArgumentNullException>("text", () => (CpString)(string)null!);
        Assert.Throws<ArgumentOutOfRangeException>("style", () => result.Redact(""u8, CpRedaction.Hash));
    }
}
