using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.Rc;

/// <summary>What Yarn makes of the project's rc together with those in the folders above it and at home.</summary>
/// <param name="Variables">The environment, with the files of <c>injectEnvironmentFiles</c> on top.</param>
internal sealed record YarnSettings(MergedSetting Merged, Variables Variables)
{
    public static YarnSettings None { get; } = new(MergedSetting.Of([]), Variables.None);

    /// <summary>Whether a range without <c>workspace:</c> leads to a workspace whose version it admits.</summary>
    public bool HasTransparentWorkspaces =>
        (
            Variables.Expand("${YARN_ENABLE_TRANSPARENT_WORKSPACES:-}").Text is { Length: > 0 } fromEnvironment
                ? fromEnvironment
                : Filled(Merged["enableTransparentWorkspaces"].Text)
        )
            is not ("false" or "0");

    /// <summary>
    /// The entry that Yarn finds for a reference, with its variables filled in. Null if it finds none, or this is no
    /// reference.
    /// </summary>
    public Entry? Find(string package, string reference)
    {
        if (Filled(Written(package, reference)) is not { } range)
            return null;
        var source = SettingOf(package, reference)!.Sources[0];
        var group = GroupName.OfReference(reference)!;
        return new Entry(group, package, range, source.Document.At(source.Node!)) { Origin = Origin.OtherRc };
    }

    /// <summary>The same entry's range before its variables are filled in.</summary>
    public string? Written(string package, string reference) => SettingOf(package, reference)?.Text;

    /// <summary>The dependencies that <c>packageExtensions</c> adds, which Yarn resolves like a manifest's.</summary>
    public IEnumerable<OutsideDependency> Extensions()
    {
        var extensions = Merged["packageExtensions"];
        foreach (var dependencies in extensions.Keys.Select(key => extensions[key]["dependencies"]))
        {
            foreach (var package in dependencies.Keys)
            {
                var setting = dependencies[package];
                if (Filled(setting.Text) is not { } range)
                    continue;
                var rc = setting.Sources[0].Document.File.Name;
                yield return new OutsideDependency(rc, rc, "packageExtensions", package, range);
            }
        }
    }

    /// <summary>
    /// Where <c>packageExtensions</c> gives a package a dependency. Null for Yarn's built-in extensions.
    /// </summary>
    public Location? LocateExtension(string owner, string package) =>
        Merged["packageExtensions"]
            .Keys.Where(key => PackageName.Split(key).Package == owner)
            .SelectMany(key => Merged["packageExtensions"][key]["dependencies"][package].Sources)
            .Select(source => (Location?)source.Document.At(source.Node!))
            .FirstOrDefault();

    private MergedSetting? SettingOf(string package, string reference)
    {
        if (GroupName.OfReference(reference) is not { } group)
            return null;
        return (group.IsRoot ? Merged["catalog"] : Merged["catalogs"][group.Text])[package];
    }

    private string? Filled(string? text) => text is { Length: > 0 } ? Variables.Expand(text).Text ?? text : null;
}
