using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes the public overloads of one function. Each starts a call with fresh limits, and reports an interruption.
/// </summary>
internal sealed class PublicMethodEmitter
{
    private static readonly Conversions Convert = Conversions.InUserCode;

    private readonly CodeWriter _writer;
    private readonly BoundFunction _function;
    private readonly string _name;
    private readonly FunctionSignature _signature;
    private readonly HostType _result;
    private readonly List<Parameter> _parameters;
    private readonly bool _borrows;
    private readonly bool _hasShortOperands;
    private readonly string? _rest;
    private readonly string _call;
    private readonly string _resultLocal;

    public PublicMethodEmitter(CodeWriter writer, BoundFunction function, string name, ScopeSignatures signatures)
    {
        (_writer, _function, _name, _signature) = (writer, function, name, signatures.Functions[function.Key]);
        var traits = signatures.Traits[function.Key];
        _result = function.Doc.Result?.Type ?? InferredResult(_signature.Result);
        _borrows = !traits.MayKeepArguments && _result.IsCopied;

        var names = new NamePool([]);
        _parameters =
        [
            .. traits.HostParameters.Select(
                (type, index) =>
                    function.Doc.Parameters.ElementAtOrDefault(index) is { } doc
                        ? new Parameter(names.Take(doc.Name), type, doc.Text)
                        : new Parameter(names.Take($"arg{CSharpText.Int(index + 1)}"), type, "")
            ),
        ];
        _rest = HostParameters.IsVariadic(function) ? names.Take("arguments") : null;
        _hasShortOperands =
            _rest is null
            && _parameters.All(parameter =>
                parameter.HasSpanForm || parameter.Type.Shape is HostShape.Int or HostShape.Bool
            )
            && ShortOperands.FollowFromArguments(function, signatures);
        (_call, _resultLocal) = (names.Take("call"), names.Take("result"));
    }

    public void Write()
    {
        WriteOverload(takesBytes: false);
        if (_parameters.Any(parameter => parameter.HasSpanForm))
        {
            WriteOverload(takesBytes: true);
        }

        // The text that could not be read may be what uses an argument, and a caller's error would only mislead.
        if (_function.HasSyntaxErrors && _rest is null)
        {
            _writer.Gap();
            _writer.Doc("summary", "Stands in until the function's errors are fixed.");
            _writer.Line(
                $"public {HostValues.NameOf(_result)} {_name}(params object?[] arguments) => throw new global::System.InvalidOperationException();",
                _function.Span
            );
        }
    }

    private static HostType InferredResult(CpType type) =>
        type.Kinds.Has(Kinds.Value | Kinds.Unknown)
            ? HostType.Showing(type)
            : new HostType(HostShape.Void, IsNullable: true);

    private void WriteOverload(bool takesBytes)
    {
        _writer.Gap();
        WriteDocs(takesBytes);
        var parameters = string.Join(", ", Declarations(takesBytes));
        _writer.Block($"public {HostValues.NameOf(_result)} {_name}({parameters})", _function.Span, () =>
            WriteBody(takesBytes)
        );
    }

    private void WriteBody(bool takesBytes)
    {
        foreach (var parameter in _parameters)
        {
            if (parameter.Type.NeedsNullCheck && !parameter.IsSpan(takesBytes))
            {
                _writer.Line($"global::System.ArgumentNullException.ThrowIfNull({parameter.Identifier});");
            }
        }

        var invocation = _signature.Call(
            Convert,
            position => Argument(position, takesBytes),
            ArgumentCount(),
            $"{PublicClassEmitter.ScriptField}."
        );
        var hasResult = _result.Shape != HostShape.Void;
        _writer.Line(
            $"using var {_call} = {PublicClassEmitter.ScriptField}.Execution.Begin({ArgumentLength(takesBytes)});"
        );
        _writer.Line(hasResult ? $"var {_resultLocal} = {invocation};" : $"{invocation};");
        _writer.Line($"{_call}.Complete();");
        if (hasResult)
        {
            WriteReturn(new Code(_resultLocal, invocation.Type));
        }
    }

    /// <summary>
    /// A bound on the bytes of the arguments, where that bounds every operand. A char has up to three.
    /// </summary>
    private string ArgumentLength(bool takesBytes)
    {
        var lengths = _parameters
            .Where(parameter => parameter.HasSpanForm)
            .Select(parameter => $"{(takesBytes ? "(long)" : "3L * ")}{parameter.Identifier}.Length");
        return _hasShortOperands ? string.Join(" + ", lengths.DefaultIfEmpty("0")) : "";
    }

    private void WriteDocs(bool takesBytes)
    {
        _writer.Doc("summary", _function.Doc.Summary, $"Calls the function <c>{CSharpText.Xml(_function.Name)}</c>.");
        for (var i = 0; i < _parameters.Count; i++)
        {
            var form = _parameters[i].IsSpan(takesBytes) ? ", as bytes" : "";
            _writer.Doc(
                $"param name=\"{_parameters[i].Name}\"",
                _parameters[i].Text,
                $"The argument <c>${CSharpText.Int(i + 1)}</c>{form}."
            );
        }

        if (_rest is not null)
        {
            _writer.Doc(
                $"param name=\"{_rest}\"",
                $"The arguments from <c>${CSharpText.Int(_parameters.Count + 1)}</c> on."
            );
        }

        if (_function.Doc.Result is { Text.Length: > 0 } result && _result.Shape != HostShape.Void)
        {
            _writer.Doc("returns", result.Text, "");
        }

        _writer.Doc(PublicClassEmitter.InterruptedException, "The call hit a limit, or was canceled.");
    }

    private IEnumerable<string> Declarations(bool takesBytes)
    {
        // A function that counts its arguments can tell one that is left out from NULL.
        var required = _signature.TakesArgumentCount
            ? _parameters.Count
            : _parameters.FindLastIndex(parameter => !parameter.Type.IsNullable) + 1;
        for (var i = 0; i < _parameters.Count; i++)
        {
            var parameter = _parameters[i];
            var type = parameter.IsSpan(takesBytes)
                ? "global::System.ReadOnlySpan<byte>"
                : HostValues.NameOf(parameter.Type);
            var declaration = $"{type} {parameter.Identifier}";
            yield return i < required ? declaration : $"{declaration} = {parameter.DefaultValue}";
        }

        if (_rest is not null)
        {
            yield return $"params global::System.ReadOnlySpan<{Convert.NameOf(CSharpType.Value)}> {_rest}";
        }
    }

    private Code Argument(int position, bool takesBytes)
    {
        if (position > _parameters.Count)
        {
            var index = CSharpText.Int(position - _parameters.Count - 1);
            return new Code(
                $"{_rest}.Length > {index} ? {_rest}[{index}] : default",
                CSharpType.Value,
                Precedence.Conditional
            );
        }

        var parameter = _parameters[position - 1];
        var isText = parameter.Type.Shape == HostShape.String && !parameter.IsSpan(takesBytes);
        return HostValues.FromHost(parameter.Identifier, parameter.Type, name => ToStr(name, isText));
    }

    private string ToStr(string name, bool isText)
    {
        if (_borrows)
        {
            return $"{_call}.Borrow({name})";
        }

        var str = Convert.NameOf(CSharpType.Str);
        return isText ? $"({str}){name}" : $"new {str}({name})";
    }

    private string ArgumentCount()
    {
        var named = CSharpText.Int(_parameters.Count);
        if (_rest is null)
        {
            return named;
        }

        return _parameters.Count == 0 ? $"{_rest}.Length" : $"{named} + {_rest}.Length";
    }

    private void WriteReturn(Code result)
    {
        // A declared type is the author's promise. Where it is broken, an empty value would pass for a real answer.
        if (_function.Doc.Result is not null && HostValues.MayNotFit(_signature.Result.Kinds, _result))
        {
            var test = HostValues.Fits(result, _result);
            _writer.Line(
                $"{_call}.CheckResult({Convert.Passed(result, CSharpType.Value)}, {test}, {CSharpText.Quote(_function.Key.ToString())});"
            );
        }

        _writer.Line($"return {HostValues.ToHost(result, _result)};");
    }

    private sealed record Parameter(string Name, HostType Type, string Text)
    {
        public string Identifier => CSharpNames.Escape(Name);

        public bool HasSpanForm => Type is { Shape: HostShape.String or HostShape.Bytes, IsNullable: false };

        public string DefaultValue => Type.Shape == HostShape.Value ? "default" : "null";

        public bool IsSpan(bool takesBytes) => takesBytes && HasSpanForm;
    }
}
