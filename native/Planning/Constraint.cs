namespace Catalogs.Planning;

/// <summary>A condition on the choices of two locksteps, which may be the same one.</summary>
internal abstract class Constraint(Choices first, Choices second)
{
    public Choices First { get; } = first;
    public Choices Second { get; } = second;

    public abstract bool Holds(Choice ofFirst, Choice ofSecond);

    /// <summary>
    /// All that matters of the first lockstep's choice. Choices with the same key are only tried once.
    /// </summary>
    public virtual object KeyOf(Choice ofFirst) => ofFirst;

    /// <summary>Why one of its two locksteps cannot have a choice beside this one of the other's.</summary>
    public abstract Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond);

    /// <summary>Why one of the two, which nobody asked for, has moved for the other.</summary>
    public virtual string ReasonFor(Choices follower) =>
        $"with {(follower == First ? Second : First).Members[0].Package}";
}
