namespace Catalogs.Model;

/// <summary>A package's name, or a glob of names. A lone <c>*</c> matches scoped packages too.</summary>
internal sealed class PackagePattern(string text)
{
    public string Text { get; } = text;

    /// <summary>A list of exceptions can have thousands of names, which need no glob.</summary>
    public bool IsName { get; } = PackageName.IsValid(text);

    public Glob? Glob => field ??= Glob.Parse(Text);
    public bool IsValid => IsName || IsPlain;

    /// <summary>Whether it has none of the syntax that only Yarn's matcher reads, such as <c>!(a)</c>.</summary>
    public bool IsPlain => Glob is not null;

    public bool MatchesAll => Text is "*" or "**";

    public bool Matches(string package) => package == Text || MatchesAll || (!IsName && Glob?.Matches(package) == true);
}
