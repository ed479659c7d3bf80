using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>
/// A pattern of catalogs.yml. It matches a workspace's name, or its path if it has a <c>/</c> and no leading <c>@</c>.
/// </summary>
internal sealed record WorkspacePattern(string Text, Glob Glob, Location? Location)
{
    public bool IsPath => Text.Contains('/') && Text[0] != '@';
    public bool MatchesAll => Text is "*" or "**";

    public bool Matches(Workspace workspace)
    {
        if (MatchesAll)
            return true;
        var subject = IsPath ? workspace.Path : workspace.Name;
        return subject is not null && Glob.Matches(subject);
    }
}
