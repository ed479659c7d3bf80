using Catalogs.Disk;

namespace Catalogs.Tests;

public class BusyFileTests
{
    [Fact]
    public void A_change_is_tried_again_while_the_file_is_open()
    {
        var tries = 0;
        BusyFiles.Retry(OpenTwice, attempts: 3);
        Assert.Equal(3, tries);
        tries = 0;
        Assert.Equal(
            "Another program has it open.",
            Assert.Throws<IOException>(() => BusyFiles.Retry(OpenTwice, attempts: 2)).Message
        );

        void OpenTwice()
        {
            if (++tries <= 2)
                throw new UnauthorizedAccessException();
        }
    }

    [Fact]
    public void A_cache_file_that_cannot_be_replaced_leaves_nothing_beside_it()
    {
        using var project = new TemporaryProject();
        var taken = Directory.CreateDirectory(Path.Join(project.Root, "cache", "notes"));
        CacheFile.Write(taken.FullName, [1]);
        Assert.Equal([taken.FullName], Directory.GetFileSystemEntries(taken.Parent!.FullName));
    }
}
