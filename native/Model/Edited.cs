namespace Catalogs.Model;

/// <summary>Whose edits have made the rc differ from catalogs.yml.</summary>
internal enum Edited
{
    /// <summary>Neither git nor this clone's record can tell.</summary>
    Unknown,
    OnlySource,
    OnlyRc,

    /// <summary>The rc for certain, and perhaps catalogs.yml too.</summary>
    RcAndMore,
}
