#include "remote.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 2000 };

static Exchange *exchange;
static int memory, line = -1;
static pid_t child;

static bool map_exchange(void) {
  memory = memfd_create("libcdiff", MFD_CLOEXEC);
  if (memory < 0) return false;
  void *start = MAP_FAILED;
  if (ftruncate(memory, sizeof *exchange) == 0)
    start = mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
  if (start == MAP_FAILED) close(memory);
  else exchange = start;
  return exchange != NULL;
}

static bool start(const char *helper) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return false;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], HELPER_SOCKET);
  posix_spawn_file_actions_adddup2(&actions, memory, HELPER_MEMORY);
  char *args[] = {(char *)helper, NULL}, *variables[] = {NULL};
  bool started = posix_spawn(&child, helper, &actions, NULL, args, variables) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (started) line = ends[0];
  else close(ends[0]);
  return started;
}

static void stop(void) {
  kill(child, SIGKILL);
  waitpid(child, NULL, 0);
  close(line);
  line = -1;
}

/* -1 when the helper has died or hangs. */
static int ask(void) {
  uint8_t byte = 0;
  struct pollfd reply = {line, POLLIN, 0};
  if (send(line, &byte, 1, MSG_NOSIGNAL) != 1) return -1;
  int ready;
  do ready = poll(&reply, 1, PATIENCE_MS);
  while (ready < 0 && errno == EINTR);
  return ready == 1 && read(line, &byte, 1) == 1 ? byte : -1;
}

/* The oracle's image of a struct with pointers lies below the window, so a case that has one needs all of the arena. */
static size_t first_needed(const Plan *plan) {
  for (int i = 0; i < plan->header.block_count; i++) {
    if (plan->blocks[i].kind == BLOCK_SLOT && plan->blocks[i].wide_at) return 0;
  }
  return (size_t)plan->header.window;
}

bool remote_run(const char *helper, const char *symbol, Plan *plan, const Arena *arena, uint8_t *spill) {
  size_t window = first_needed(plan), length = arena->size - window;
  if (length > MAX_WINDOW || (!exchange && !map_exchange()) || (line < 0 && !start(helper))) return false;
  snprintf(exchange->symbol, MAX_SYMBOL, "%s", symbol);
  exchange->arena_size = arena->size;
  exchange->plan = *plan;
  exchange->plan.header.window = (int32_t)window;
  memcpy(exchange->window, arena->oracle + window, length);
  int answer = ask();
  if (answer < 0) stop();
  if (answer != 1) return false;

  for (int i = 0; i < plan->header.call_count; i++) {
    Spill own = plan->spills[i] = exchange->plan.spills[i];
    if (own.length == NO_SPILL) continue;
    if (own.start < 0 || own.length < 0 || own.length > SPILL_SIZE - own.start) return false;
    memcpy(spill + own.start, exchange->spill + own.start, (size_t)own.length);
  }
  memcpy(plan->results, exchange->plan.results, sizeof plan->results);
  plan->header.error_number = exchange->plan.header.error_number;
  memcpy(arena->oracle + window, exchange->window, length);
  return true;
}
