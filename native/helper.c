/* The other end of remote.c: a program that answers cases with the C library that it is linked with. */
#include <dlfcn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "remote.h"

/* A case lies at the end of its arena, so one arena of the largest size serves for all. */
static bool answer(Exchange *exchange, uint8_t *end) {
  void *functions[MAX_SYMBOL];
  int count = 0;
  for (char *rest = exchange->symbol; rest; count++) {
    if (!(functions[count] = dlsym(RTLD_DEFAULT, strsep(&rest, " ")))) return false;
  }
  if (exchange->arena_size > MAX_WINDOW) return false;
  Arena arena = {.size = exchange->arena_size, .oracle = end - exchange->arena_size};
  size_t length = arena.size - (size_t)exchange->plan.header.window;
  memcpy(end - length, exchange->window, length);
  const char *problem = oracle_run(&exchange->plan, &arena, (Functions){functions, count}, NULL, exchange->spill);
  memcpy(exchange->window, end - length, length);
  return !problem;
}

/* With an argument it becomes the library itself, which then prints its version. */
int main(int count, char **args) {
  Dl_info library;
  if (count > 1) return !dladdr(dlsym(RTLD_DEFAULT, "strlen"), &library) || execl(library.dli_fname, args[0], NULL);

  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  Exchange *exchange = mmap(NULL, sizeof *exchange, PROT_READ | PROT_WRITE, MAP_SHARED, HELPER_MEMORY, 0);
  uint8_t *room = map_guarded(MAX_WINDOW), byte;
  if (exchange == MAP_FAILED || !room) return 1;
  while (read(HELPER_SOCKET, &byte, 1) == 1) {
    byte = answer(exchange, room + MAX_WINDOW);
    if (write(HELPER_SOCKET, &byte, 1) != 1) return 1;
  }
  return 0;
}
