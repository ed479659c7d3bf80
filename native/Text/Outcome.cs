using System.Diagnostics.CodeAnalysis;

namespace Catalogs.Text;

/// <summary>Why a step cannot be taken. At least one of the problems is an error.</summary>
internal sealed record Refusal(params IReadOnlyList<Diagnostic> Problems);

/// <summary>A value, or the refusal to give one. A value, a refusal and an error each convert to it.</summary>
internal readonly struct Outcome<T>
    where T : notnull
{
    private Outcome(T? value, Refusal? refusal)
    {
        Value = value;
        Refusal = refusal;
    }

    public T? Value { get; }
    public Refusal? Refusal { get; }

    [MemberNotNullWhen(true, nameof(Refusal))]
    [MemberNotNullWhen(false, nameof(Value))]
    public bool IsRefused => Refusal is not null;

    public static implicit operator Outcome<T>(T value) => new(value, null);

    public static implicit operator Outcome<T>(Refusal refusal) => new(default, refusal);

    public static implicit operator Outcome<T>(Diagnostic error) => new Refusal(error);
}
