// bare_loop JOBS FILE: starts each command in FILE, JOBS at a time, throws its output away, and does nothing else.
// A command is its folder, its standard input, a count of words, and the words. A NUL byte ends each of these.
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char* take_field(char** cursor) {
  char* field = *cursor;
  *cursor += strlen(field) + 1;
  return field;
}

static void run(const char* folder, const char* input, char** words, int sink) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input, O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, sink, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, sink, STDERR_FILENO);
  pid_t child;
  const int failure = posix_spawn(&child, words[0], &actions, NULL, words, environ);
  if (failure != 0) errx(1, "cannot start %s: %s", words[0], strerror(failure));
  posix_spawn_file_actions_destroy(&actions);
  if (waitpid(child, NULL, 0) < 0) err(1, "waitpid");
}

// Every worker walks the whole list, and runs the commands whose numbers it draws.
static void work(char* cursor, const char* end, atomic_long* next) {
  const int sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
  for (long number = 0, drawn = (*next)++; cursor < end; ++number) {
    const char* folder = take_field(&cursor);
    const char* input = take_field(&cursor);
    const int count = atoi(take_field(&cursor));
    char* words[count + 1];
    for (int index = 0; index < count; ++index) words[index] = take_field(&cursor);
    words[count] = NULL;
    if (number != drawn) continue;
    run(folder, input, words, sink);
    drawn = (*next)++;
  }
}

int main(int argc, char** argv) {
  if (argc != 3) errx(2, "usage: bare_loop JOBS FILE");
  struct stat about;
  const int file = open(argv[2], O_RDONLY | O_CLOEXEC);
  if (file < 0 || fstat(file, &about) != 0) err(1, "%s", argv[2]);
  char* list = mmap(NULL, about.st_size, PROT_READ, MAP_PRIVATE, file, 0);
  atomic_long* next = mmap(NULL, sizeof *next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (list == MAP_FAILED || next == MAP_FAILED) err(1, "mmap");

  for (int job = atoi(argv[1]); job > 0; --job) {
    const pid_t worker = fork();
    if (worker < 0) err(1, "fork");
    if (worker == 0) {
      work(list, list + about.st_size, next);
      return 0;
    }
  }
  int failed = 0;
  for (int status; wait(&status) > 0;) failed |= status != 0;
  return failed;
}
