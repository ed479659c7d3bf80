namespace Catalogs.Model;

/// <summary>A package's name, or a glob of names. A lone <c>*</c> matches scoped packages too.</summary>
internal sealed class PackagePattern(string text)
{
    private readonly Glob? glob = Glob.Parse(text);

    public string Text { get; } = text;
    public bool IsValid => glob is not null || PackageName.IsValid(Text);

    public bool Matches(string package) =>
        package == Text || Text is "*" or "**" || (!IsName && glob?.Matches(package) == true);

    /// <summary>A list of exceptions can have thousands of names, and comparing is far cheaper than matching.</summary>
    private bool IsName { get; } = PackageName.IsValid(text);
}
