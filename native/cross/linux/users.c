// .NET's native library names these functions, and that is enough for a static link to take in glibc's user database with
// its DNS client. The engine looks up no user, so it gets these in their place.
#include <errno.h>

int getpwuid_r(void) { return ENOSYS; }
int getpwnam_r(void) { return ENOSYS; }
int getgrgid_r(void) { return ENOSYS; }
int getgrouplist(void) { return -1; }
