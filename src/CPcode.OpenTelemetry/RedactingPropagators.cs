using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Context.Propagation;

namespace CPcode.OpenTelemetry;

/// <summary>Wraps the process's propagators, .NET's and OpenTelemetry's, until it is disposed of.</summary>
/// <remarks>
/// They write baggage into each request below all of a client's handlers, and also where no span is recorded.
/// </remarks>
internal sealed class RedactingPropagators : IDisposable
{
    private readonly OfRuntime _ofRuntime;
    private readonly OfSdk _ofSdk;
    private volatile BaggageRedactor? _baggage;

    public RedactingPropagators(BaggageRedactor baggage)
    {
        _baggage = baggage;
        DistributedContextPropagator.Current = _ofRuntime = new(DistributedContextPropagator.Current, this);

        // The first use of Sdk sets the default propagator, so that must come before the default is read.
        _ = Sdk.SuppressInstrumentation;
        Sdk.SetDefaultTextMapPropagator(_ofSdk = new(Propagators.DefaultTextMapPropagator, this));
    }

    public void Dispose()
    {
        // A wrapper that another provider has wrapped in turn must stay, and lets all pass from now on.
        _baggage = null;
        if (DistributedContextPropagator.Current == _ofRuntime)
        {
            DistributedContextPropagator.Current = _ofRuntime.Inner;
        }

        if (Propagators.DefaultTextMapPropagator == _ofSdk)
        {
            Sdk.SetDefaultTextMapPropagator(_ofSdk.Inner);
        }
    }

    private string Redact(string name, string value) => _baggage?.RedactHeader(name, value) ?? value;

    private sealed class OfRuntime(DistributedContextPropagator inner, RedactingPropagators owner)
        : DistributedContextPropagator
    {
        public DistributedContextPropagator Inner => inner;

        public override IReadOnlyCollection<string> Fields => inner.Fields;

        public override void Inject(Activity? activity, object? carrier, PropagatorSetterCallback? setter) =>
            inner.Inject(activity, carrier, (target, name, value) =>
                setter?.Invoke(target, name, owner.Redact(name, value))
            );

        public override void ExtractTraceIdAndState(
            object? carrier,
            PropagatorGetterCallback? getter,
            out string? traceId,
            out string? traceState
        ) => inner.ExtractTraceIdAndState(carrier, getter, out traceId, out traceState);

        public override IEnumerable<KeyValuePair<string, string?>>? ExtractBaggage(
            object? carrier,
            PropagatorGetterCallback? getter
        ) => inner.ExtractBaggage(carrier, getter);
    }

    private sealed class OfSdk(TextMapPropagator inner, RedactingPropagators owner) : TextMapPropagator
    {
        public TextMapPropagator Inner => inner;

        public override ISet<string>? Fields => inner.Fields;

        public override void Inject<T>(PropagationContext context, T carrier, Action<T, string, string> setter) =>
            inner.Inject(context, carrier, (target, name, value) => setter(target, name, owner.Redact(name, value)));

        public override PropagationContext Extract<T>(
            PropagationContext context,
            T carrier,
            Func<T, string, IEnumerable<string>?> getter
        ) => inner.Extract(context, carrier, getter);
    }
}
