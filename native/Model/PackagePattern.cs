namespace Catalogs.Model;

/// <summary>A package's name, or a glob of names. A lone <c>*</c> matches scoped packages too.</summary>
internal sealed class PackagePattern(string text)
{
    private readonly Glob? glob = Glob.Parse(text);

    public string Text { get; } = text;
    public bool IsValid => glob is not null || PackageName.IsValid(Text);

    /// <summary>Whether it has none of the syntax that only Yarn's matcher reads, such as <c>!(a)</c>.</summary>
    public bool IsPlain => glob is not null;

    public bool Matches(string package) =>
        package == Text || Text is "*" or "**" || (!IsName && glob?.Matches(package) == true);

    /// <summary>A list of exceptions can have thousands of names, and comparing is far cheaper than matching.</summary>
    public bool IsName { get; } = PackageName.IsValid(text);
}
