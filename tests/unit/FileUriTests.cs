using Catalogs.Lsp.Protocol;

namespace Catalogs.Tests;

public class FileUriTests
{
    [Theory]
    [InlineData("file:///a%20b/100%25/%F0%9F%98%80%23", "/a b/100%/😀#", false)]
    [InlineData("file:///C:/a%20b/@c", @"C:\a b\@c", true)]
    [InlineData("file://server/share/a", @"\\server\share\a", true)]
    public void A_path_and_its_uri_give_each_other(string uri, string path, bool isWindows)
    {
        Assert.Equal(path, FileUris.ToPath(uri, isWindows));
        Assert.Equal(uri, FileUris.FromPath(path, isWindows));
    }

    [Theory]
    [InlineData("file:///c%3A/a", @"c:\a", true)]
    [InlineData("file:/a/5%z", "/a/5%z", false)]
    [InlineData("file://localhost/a", "/a", false)]
    [InlineData("file://other/a", null, false)]
    [InlineData("file:///a%00", null, false)]
    [InlineData("git:/a/package.json", null, false)]
    public void Editors_spell_uris_in_other_ways_too(string uri, string? path, bool isWindows) =>
        Assert.Equal(path, FileUris.ToPath(uri, isWindows));
}
