namespace Catalogs.Planning;

/// <summary>Two locksteps of a family, which have one version now, have one afterwards.</summary>
internal sealed class FamilyConstraint(Choices first, Choices second, Kin kin) : Constraint(first, second)
{
    public override bool Holds(Choice ofFirst, Choice ofSecond) =>
        (ofFirst.Version ?? kin.Version) == (ofSecond.Version ?? kin.Version);

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond)
    {
        var wanted = lockstep == First ? ofFirst : ofSecond;
        return Hold.Family([Other(lockstep)], wanted.Version ?? kin.Version, kin.IsListed);
    }

    public override string ReasonFor(Choices follower) =>
        $"{(kin.IsListed ? "" : "released ")}together with {Other(follower)}";

    private string Other(Choices lockstep) =>
        kin
            .Members.Where(each => lockstep.Members.TrueForAll(own => own.Package != each.Package))
            .DefaultIfEmpty(kin.Members[0])
            .MaxBy(each => (int?)each.Lockstep.Intent ?? -1)!
            .Package;
}
