namespace Catalogs.Planning;

/// <summary>Two locksteps of a family, which have one version now, have one afterwards.</summary>
internal sealed class FamilyConstraint(Choices first, Choices second, Kin kin) : Constraint(first, second)
{
    public override bool Holds(Choice ofFirst, Choice ofSecond) =>
        (ofFirst.Version ?? kin.Version) == (ofSecond.Version ?? kin.Version);

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond)
    {
        var (other, wanted) = lockstep == First ? (Second, ofFirst) : (First, ofSecond);
        return Hold.Family([other.Members[0].Package], wanted.Version ?? kin.Version, kin.IsListed);
    }

    public override string ReasonFor(Choices follower) =>
        $"{(kin.IsListed ? "" : "released ")}together with {(follower == First ? Second : First).Members[0].Package}";
}
