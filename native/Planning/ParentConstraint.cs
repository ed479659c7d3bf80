namespace Catalogs.Planning;

/// <summary>A group gets an override to stay behind its parent, and never to move while its parent stays.</summary>
internal sealed class ParentConstraint(Choices parent, Choices child) : Constraint(parent, child)
{
    public override bool Holds(Choice ofFirst, Choice ofSecond) => ofFirst != First.Stay || ofSecond == Second.Stay;

    public override object KeyOf(Choice ofFirst) => ofFirst == First.Stay;

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond) =>
        Hold.Parent(First.Lockstep.Group);
}
