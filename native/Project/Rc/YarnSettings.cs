using Catalogs.Model;

namespace Catalogs.Project.Rc;

/// <summary>What Yarn makes of the project's rc together with those in the folders above it and at home.</summary>
/// <param name="Variables">The environment, with the files of <c>injectEnvironmentFiles</c> on top.</param>
internal sealed record YarnSettings(MergedSetting Merged, Variables Variables)
{
    public static YarnSettings None { get; } = new(MergedSetting.Of([]), Variables.None);

    /// <summary>The range that Yarn finds for a reference. Null if it finds none, or this is no reference.</summary>
    public string? Resolve(string package, string reference) => Filled(Written(package, reference));

    /// <summary>The same range before its variables are filled in.</summary>
    public string? Written(string package, string reference)
    {
        if (GroupName.OfReference(reference) is not { } group)
            return null;
        var catalog = group.IsRoot ? Merged["catalog"] : Merged["catalogs"][group.Text];
        return catalog[package].Text;
    }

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

    private string? Filled(string? text) => text is { Length: > 0 } ? Variables.Expand(text).Text ?? text : null;
}
