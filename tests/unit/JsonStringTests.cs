using Catalogs.Json;

namespace Catalogs.Tests;

public class JsonStringTests
{
    [Theory]
    [InlineData(@"a\/b\n\u003E\""", "a/b\n>\"")]
    [InlineData(@"\ud83d\uDE00", "😀")]
    [InlineData(@"\ud83d \uDE00\ud83d\ud83d\ude00", "\uFFFD \uFFFD\uFFFD😀")]
    [InlineData(@"\\ud83d\\\ud83d", "\\ud83d\\\uFFFD")]
    public void Escapes_are_read_and_half_a_surrogate_pair_keeps_its_place(string written, string text) =>
        Assert.Equal(text, JsonStrings.Unescape(written));
}
