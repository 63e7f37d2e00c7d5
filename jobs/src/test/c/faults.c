// A library for LD_PRELOAD that disturbs chosen calls of a JVM to libc. Shim.java builds it.
//
//   FAULT_ROOT   Only calls on this path, or below it, count.
//   FAULT_LOG    Gets a line for each such call: "NAME<tab>looks|changes<tab>PATH<tab>ACTION".
//   FAULT_RULES  Rules "NAME:GLOB:N:ACTION", separated by spaces. A rule acts on the Nth call of
//                that name whose path, from the root on, fits the glob. "N+" adds all later ones.
//
// An action is the name of an error, such as EIO, or a signal that comes just before the call:
// KILL, TERM or STOP. Functions that do the same share a name: "stat" is stat64, fstatat64, statx.
//
// The functions are those that `nm -D -u` shows for the JDK's libjava and libnio, those that
// libnio looks up at run time, and those that a program may call through JNA.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

enum effect { LOOKS, CHANGES };
enum { MAX_RULES = 8, MAX_ERROR = 134, BAD_RULE = 99 };

struct rule {
  char *name, *glob, *action;
  long nth;
  bool onwards;
  atomic_long seen;
};

static struct rule rules[MAX_RULES];
static int rule_count;
static const char *root;
static int log_file = -1;

static int error_named(const char *name) {
  for (int number = 1; number < MAX_ERROR; number++) {
    const char *known = strerrorname_np(number);
    if (known && strcmp(known, name) == 0) return number;
  }
  return 0;
}

static int signal_named(const char *name) {
  if (strcmp(name, "KILL") == 0) return SIGKILL;
  if (strcmp(name, "TERM") == 0) return SIGTERM;
  return strcmp(name, "STOP") == 0 ? SIGSTOP : 0;
}

static void add_rule(char *text) {
  struct rule *rule = &rules[rule_count++];
  rule->name = strsep(&text, ":");
  rule->glob = strsep(&text, ":");
  char *count = strsep(&text, ":");
  rule->action = text;
  if (!text || !(error_named(text) || signal_named(text)) || rule_count == MAX_RULES) {
    fputs("FAULT_RULES is wrong\n", stderr);
    _exit(BAD_RULE);
  }
  rule->nth = strtol(count, &count, 10);
  rule->onwards = *count == '+';
}

// The launcher's shell and its tools inherit the library, and are left alone.
__attribute__((constructor)) static void start(void) {
  if (strcmp(program_invocation_short_name, "java") != 0) return;
  const char *log = getenv("FAULT_LOG"), *given = getenv("FAULT_RULES");
  if (log) {
    log_file = syscall(SYS_openat, AT_FDCWD, log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
  }
  for (char *rest = given ? strdup(given) : NULL; rest;) {
    char *text = strsep(&rest, " ");
    if (*text) add_rule(text);
  }
  root = getenv("FAULT_ROOT");
}

// Writes the absolute name of a path in a directory, or of the descriptor itself if there is none.
static bool locate(int descriptor, const char *path, char *full, size_t size) {
  long length = 0;
  if (!path || *path != '/') {
    char link[32] = "/proc/self/cwd";
    if (descriptor != AT_FDCWD) snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    length = syscall(SYS_readlinkat, AT_FDCWD, link, full, PATH_MAX);
    if (length < 0) return false;
    if (path && *path) full[length++] = '/';
  }
  snprintf(full + length, size - length, "%s", path ? path : "");
  return true;
}

// The part of an absolute name that follows the root, or null if it lies elsewhere.
static const char *below_root(const char *full) {
  size_t length = strlen(root);
  if (strncmp(full, root, length) != 0) return NULL;
  if (full[length] == '\0') return ".";
  return full[length] == '/' ? full + length + 1 : NULL;
}

static const char *action_for(const char *name, const char *path) {
  const char *action = "";
  for (struct rule *rule = rules; rule < rules + rule_count; rule++) {
    if (strcmp(rule->name, name) == 0 && fnmatch(rule->glob, path, 0) == 0) {
      long nth = atomic_fetch_add(&rule->seen, 1) + 1;
      if (nth == rule->nth || (rule->onwards && nth > rule->nth)) action = rule->action;
    }
  }
  return action;
}

static void log_call(const char *name, enum effect effect, const char *path, const char *action) {
  char *line;
  int length =
      asprintf(&line, "%s\t%s\t%s\t%s\n", name, effect ? "changes" : "looks", path, action);
  if (length > 0) {
    syscall(SYS_write, log_file, line, length);
    free(line);
  }
}

// Counts a call, and says whether it must fail. If so, errno is set.
static bool fails(const char *name, enum effect effect, int descriptor, const char *path) {
  if (!root) return false;
  int before = errno, error = 0;
  char full[2 * PATH_MAX];
  const char *inside = locate(descriptor, path, full, sizeof full) ? below_root(full) : NULL;
  if (inside) {
    const char *action = action_for(name, inside);
    if (log_file >= 0) log_call(name, effect, inside, action);
    if (signal_named(action)) {
      kill(getpid(), signal_named(action));
      // The JVM's handler gets the time to run before this thread goes on.
      struct timespec rest = {.tv_nsec = 50 * 1000 * 1000};
      while (nanosleep(&rest, &rest) != 0) {}
    } else if (*action) {
      error = error_named(action);
    }
  }
  errno = error ? error : before;
  return error != 0;
}

#define NEXT(function) ((__typeof__(&function)) dlsym(RTLD_NEXT, #function))
#define ON_PATH(name, effect) fails(name, effect, AT_FDCWD, path)
#define ON_FILE(name, effect) fails(name, effect, file, NULL)
#define IN_FOLDER(name, effect) fails(name, effect, folder, path)

// Defines a function that returns `failure` if `fault` holds, and otherwise calls libc's.
#define WRAP(type, failure, function, fault, parameters, ...) \
  type function parameters { return (fault) ? (failure) : NEXT(function)(__VA_ARGS__); }
#define INT(...) WRAP(int, -1, __VA_ARGS__)
#define SIZE(...) WRAP(ssize_t, -1, __VA_ARGS__)
#define STAT_NAME (flags & AT_SYMLINK_NOFOLLOW ? "lstat" : "stat")

typedef const char *text;

// Looking up
INT(stat64, ON_PATH("stat", LOOKS), (text path, struct stat64 *to), path, to)
INT(lstat64, ON_PATH("lstat", LOOKS), (text path, struct stat64 *to), path, to)
INT(fstat64, ON_FILE("fstat", LOOKS), (int file, struct stat64 *to), file, to)
INT(fstatat64, IN_FOLDER(STAT_NAME, LOOKS), (int folder, text path, struct stat64 *to, int flags),
    folder, path, to, flags)
INT(statx, IN_FOLDER(STAT_NAME, LOOKS),
    (int folder, text path, int flags, unsigned mask, struct statx *to),
    folder, path, flags, mask, to)
INT(statvfs64, ON_PATH("statvfs", LOOKS), (text path, struct statvfs64 *to), path, to)
INT(access, ON_PATH("access", LOOKS), (text path, int mode), path, mode)
SIZE(readlink, ON_PATH("readlink", LOOKS), (text path, char *to, size_t size), path, to, size)
WRAP(char *, NULL, realpath, ON_PATH("realpath", LOOKS), (text path, char *to), path, to)
WRAP(DIR *, NULL, opendir, ON_PATH("opendir", LOOKS), (text path), path)
WRAP(DIR *, NULL, fdopendir, ON_FILE("opendir", LOOKS), (int file), file)
WRAP(struct dirent *, NULL, readdir, fails("readdir", LOOKS, dirfd(list), NULL), (DIR *list), list)
WRAP(struct dirent64 *, NULL, readdir64, fails("readdir", LOOKS, dirfd(list), NULL), (DIR *list),
     list)

// What realpath becomes in a fortified build.
char *__realpath_chk(text path, char *to, size_t size) {
  return size < PATH_MAX ? NULL : realpath(path, to);
}

// Reading and writing
SIZE(read, ON_FILE("read", LOOKS), (int file, void *to, size_t size), file, to, size)
SIZE(readv, ON_FILE("read", LOOKS), (int file, const struct iovec *to, int count), file, to, count)
SIZE(pread64, ON_FILE("read", LOOKS), (int file, void *to, size_t size, off64_t at),
     file, to, size, at)
SIZE(write, ON_FILE("write", CHANGES), (int file, const void *from, size_t size), file, from, size)
SIZE(writev, ON_FILE("write", CHANGES), (int file, const struct iovec *from, int count),
     file, from, count)
SIZE(pwrite64, ON_FILE("write", CHANGES), (int file, const void *from, size_t size, off64_t at),
     file, from, size, at)
SIZE(sendfile64, ON_FILE("write", CHANGES), (int file, int from, off64_t *at, size_t size),
     file, from, at, size)
WRAP(off_t, -1, lseek, ON_FILE("seek", LOOKS), (int file, off_t to, int whence), file, to, whence)
WRAP(off64_t, -1, lseek64, ON_FILE("seek", LOOKS), (int file, off64_t to, int whence),
     file, to, whence)
INT(ftruncate64, ON_FILE("truncate", CHANGES), (int file, off64_t size), file, size)
INT(fsync, ON_FILE("fsync", CHANGES), (int file), file)
INT(fdatasync, ON_FILE("fsync", CHANGES), (int file), file)
INT(syncfs, ON_FILE("fsync", CHANGES), (int file), file)

// Names. Of two paths, the new one counts.
INT(mkdir, ON_PATH("mkdir", CHANGES), (text path, mode_t mode), path, mode)
INT(rmdir, ON_PATH("rmdir", CHANGES), (text path), path)
INT(unlink, ON_PATH("unlink", CHANGES), (text path), path)
INT(remove, ON_PATH("unlink", CHANGES), (text path), path)
INT(unlinkat, IN_FOLDER(flags & AT_REMOVEDIR ? "rmdir" : "unlink", CHANGES),
    (int folder, text path, int flags), folder, path, flags)
INT(link, ON_PATH("link", CHANGES), (text from, text path), from, path)
INT(symlink, ON_PATH("symlink", CHANGES), (text says, text path), says, path)
INT(rename, ON_PATH("rename", CHANGES), (text from, text path), from, path)
INT(renameat, IN_FOLDER("rename", CHANGES), (int source, text from, int folder, text path),
    source, from, folder, path)
INT(renameat2, IN_FOLDER("rename", CHANGES),
    (int source, text from, int folder, text path, unsigned flags),
    source, from, folder, path, flags)

// Attributes
INT(chmod, ON_PATH("chmod", CHANGES), (text path, mode_t mode), path, mode)
INT(fchmod, ON_FILE("chmod", CHANGES), (int file, mode_t mode), file, mode)
INT(chown, ON_PATH("chown", CHANGES), (text path, uid_t user, gid_t group), path, user, group)
INT(lchown, ON_PATH("chown", CHANGES), (text path, uid_t user, gid_t group), path, user, group)
INT(fchown, ON_FILE("chown", CHANGES), (int file, uid_t user, gid_t group), file, user, group)
INT(utimes, ON_PATH("utimes", CHANGES), (text path, const struct timeval to[2]), path, to)
INT(lutimes, ON_PATH("utimes", CHANGES), (text path, const struct timeval to[2]), path, to)
INT(futimens, ON_FILE("utimes", CHANGES), (int file, const struct timespec to[2]), file, to)
INT(futimesat, IN_FOLDER("utimes", CHANGES), (int folder, text path, const struct timeval to[2]),
    folder, path, to)
INT(utimensat, IN_FOLDER("utimes", CHANGES),
    (int folder, text path, const struct timespec to[2], int flags), folder, path, to, flags)

// Opening and closing
static int open_in(int folder, text path, int flags, mode_t mode) {
  bool creates = flags & (O_CREAT | O_TRUNC);
  return IN_FOLDER(creates ? "create" : "open", creates ? CHANGES : LOOKS)
             ? -1
             : NEXT(openat64)(folder, path, flags, mode);
}

#define OPEN(function, folder, ...)                                                   \
  int function(__VA_ARGS__, int flags, ...) {                                         \
    va_list more;                                                                     \
    va_start(more, flags);                                                            \
    bool has_mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;            \
    mode_t mode = has_mode ? va_arg(more, mode_t) : 0;                                \
    va_end(more);                                                                     \
    return open_in(folder, path, flags, mode);                                        \
  }
OPEN(open, AT_FDCWD, text path)
OPEN(open64, AT_FDCWD, text path)
OPEN(openat64, folder, int folder, text path)

// As in Linux, a descriptor is gone even if closing it fails.
#define CLOSE(function, descriptor, parameter, argument)  \
  int function(parameter) {                               \
    bool failed = fails("close", LOOKS, descriptor, NULL); \
    int error = errno, result = NEXT(function)(argument); \
    if (failed) errno = error;                            \
    return failed ? -1 : result;                          \
  }
CLOSE(close, file, int file, file)
CLOSE(closedir, dirfd(list), DIR *list, list)

int fcntl(int file, int command, ...) {
  va_list more;
  va_start(more, command);
  void *argument = va_arg(more, void *);
  va_end(more);
  bool locks = command == F_SETLK || command == F_SETLKW;
  return locks && ON_FILE("lock", LOOKS) ? -1 : NEXT(fcntl)(file, command, argument);
}
