using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Syntax;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes the method for a function or an initializer: its signature, and the guards that its body needs.
/// </summary>
internal sealed class MethodEmitter
{
    private static readonly Conversions Convert = Conversions.InScript;

    private readonly CodeWriter _writer;
    private readonly ScriptContext _script;
    private readonly BoundFunction _function;
    private readonly BodyTypes _types;
    private readonly Frame _frame;
    private readonly CSharpType? _result;
    private readonly StatementEmitter _statements;

    public MethodEmitter(CodeWriter writer, ScriptContext script, BoundFunction function, BodyTypes types)
    {
        (_writer, _script, _function, _types) = (writer, script, function, types);
        _frame = new Frame(function, types);
        _result = function.IsInitializer ? null : CSharpType.ForResult(types.ResultType(function.Key));
        _statements = new StatementEmitter(writer, script, _frame, types, _result)
        {
            Owner = function.IsInitializer ? "initial" : function.Name,
        };
    }

    private bool ChecksDepth => !_function.IsInitializer && _script.Signatures.Traits[_function.Key].ChecksDepth;

    public void Write()
    {
        var (modifiers, name) = _function.IsInitializer
            ? ("protected override", "Initialize")
            : ("internal", _script.Signatures.Functions[_function.Key].MethodName);
        List<Code> parameters = [.. _function.Arguments.Select(argument => _frame[argument])];
        if (_function.Footprint.ReadsArgumentCount)
        {
            parameters.Add(_frame.ArgumentCount);
        }
        var site = _script.Site(_function.Span);

        // A frame is made before the first line of its method runs, so a large one is checked for from outside.
        if (_frame.Parts.StackBytes > StackUse.SmallFrame)
        {
            var body = _script.NewMemberName(name + "Body");
            WriteMethod(() =>
            {
                var bytes = CSharpText.Int((int)Math.Min(_frame.Parts.StackBytes, int.MaxValue));
                var call = $"{body}({string.Join(", ", parameters)});";
                _writer.Line($"if (Execution.LacksStack({bytes}, {site})) {_statements.ReturnNull}");
                _writer.Line(_result is null ? call : $"return {call}");
            });
            (modifiers, name) = ("private", body);
        }

        WriteMethod(() => WriteEntryAndBody(site));

        void WriteMethod(Action content)
        {
            var declarations = parameters.Select(parameter => $"{Convert.NameOf(parameter.Type)} {parameter}");
            var resultType = _result is { } result ? Convert.NameOf(result) : "void";
            _writer.Gap();
            _writer.Block($"{modifiers} {resultType} {name}({string.Join(", ", declarations)})", content);
        }
    }

    private void WriteEntryAndBody(string site)
    {
        if (_script.Model.HasErrors)
        {
            _writer.Line("throw new global::System.InvalidOperationException(File + \" has errors.\");");
            return;
        }

        if (_script.HostMethods.ContainsKey(_function))
        {
            new HostFunctionEmitter(_writer, _script, _function).WriteCall(
                _frame,
                _result!.Value,
                _statements.ReturnNull
            );
            return;
        }

        if (_frame.TickCounter is { } counter)
        {
            _writer.Line($"var {counter} = new TickCounter(Execution);");
        }

        if (!_function.IsInitializer)
        {
            var enter = ChecksDepth ? $" || Execution.Enter({site})" : "";
            _writer.Line($"if ({_frame.Ticker}.Tick({site}){enter}) {_statements.ReturnNull}");
        }

        WriteGuardedBody(site);
    }

    private void WriteGuardedBody(string site)
    {
        if (!ChecksDepth && !_function.Footprint.Builds)
        {
            WriteBody();
            return;
        }

        _writer.Block("try", WriteBody);
        if (_function.Footprint.Builds)
        {
            var limit = _frame.NewName("limit");
            _writer.Block($"catch (LimitException {limit})", () =>
            {
                _writer.Line($"Execution.Interrupt({limit}, {site});");
                _writer.Line(_statements.ReturnNull);
            });
        }

        if (ChecksDepth)
        {
            _writer.Block("finally", () => _writer.Line("Execution.Leave();"));
        }
    }

    private void WriteBody()
    {
        foreach (var local in _frame.DeclaredAtTop.Select(local => _frame[local]))
        {
            _writer.Line($"{Convert.NameOf(local.Type)} {local} = {Convert.Initial(local.Type)};");
        }

        if (CanOverflow())
        {
            _writer.Block("unchecked", () => _statements.Write(_function.Body));
        }
        else
        {
            _statements.Write(_function.Body);
        }

        if (_types.ReachesEnd && !_function.IsInitializer)
        {
            _statements.Settle();
            _writer.Line(_statements.ReturnNull);
        }
    }

    // Ints wrap, even in a project that turns overflow checking on.
    private bool CanOverflow()
    {
        var found = false;
        _function.Body.ForEachExpression(expression =>
            found |=
                expression
                    is BoundBinary { Operator: TokenKind.Plus or TokenKind.Minus or TokenKind.Multiply }
                        or BoundUnary { Operator: TokenKind.Minus }
        );
        return found;
    }
}
