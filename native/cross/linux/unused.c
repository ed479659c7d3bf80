// .NET's native library names these functions, and that is enough for a static link to take in glibc's user database, its
// DNS client and its time zones. The engine looks up no user and keeps no log, so it gets these in their place.
#include <errno.h>

int getpwuid_r(void) { return ENOSYS; }
int getpwnam_r(void) { return ENOSYS; }
int getgrgid_r(void) { return ENOSYS; }
int getgrouplist(void) { return -1; }
void syslog(void) {}
