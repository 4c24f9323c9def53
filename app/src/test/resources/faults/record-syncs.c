// Preloaded into a process, this notes on each file how much of it has been synced, in the attribute user.synced.
// The note follows the file through renames and goes when the file does.
#define _GNU_SOURCE
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

static pthread_mutex_t noting = PTHREAD_MUTEX_INITIALIZER;

static int sync_and_note(long call, int file) {
  struct stat before, after;
  int regular = fstat(file, &before) == 0 && S_ISREG(before.st_mode);
  int result = (int)syscall(call, file);
  if (result == 0 && regular) {
    char note[24] = {0};
    pthread_mutex_lock(&noting);
    long long noted = fgetxattr(file, "user.synced", note, sizeof note - 1) > 0 ? atoll(note) : -1;
    // Of two syncs at once, the one that began earlier may end later.
    if (before.st_size > noted || (fstat(file, &after) == 0 && after.st_size < noted)) {
      fsetxattr(file, "user.synced", note, (size_t)sprintf(note, "%lld", (long long)before.st_size), 0);
    }
    pthread_mutex_unlock(&noting);
  }
  return result;
}

int fsync(int file) { return sync_and_note(SYS_fsync, file); }

int fdatasync(int file) { return sync_and_note(SYS_fdatasync, file); }
