#include "guard.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { WATCHED_BYTES = 4096 };

Guard guard;
static struct sigaction previous;

static void on_fault(int signal_number, siginfo_t *info, void *context) {
  const Arena *arena = guard.arena;
  uintptr_t offset = arena ? (uintptr_t)info->si_addr - (uintptr_t)arena->oracle : 0;
  if (arena && offset >= arena->size && offset < arena->size + WATCHED_BYTES) {
    guard.offset = offset;
    siglongjmp(guard.escape, 1);
  }
  /* Node's own handler turns faults in WebAssembly into traps. */
  if (previous.sa_flags & SA_SIGINFO) {
    previous.sa_sigaction(signal_number, info, context);
    return;
  }
  signal(signal_number, SIG_DFL);
  raise(signal_number);
}

void guard_install(void) {
  static bool installed;
  if (installed) return;
  installed = true;
  /* With SA_NODEFER the jump need not restore the signal mask, which would cost a system call for each case. */
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_NODEFER};
  sigaction(SIGSEGV, &action, &previous);
}

/* The kernel reads a signal mask before it refuses an unknown way to apply it, so this call changes nothing. */
static bool is_readable(uintptr_t page) {
  return page != 0 && !(syscall(SYS_rt_sigprocmask, -1, page, NULL, sizeof(uint64_t)) < 0 && errno == EFAULT);
}

size_t guard_string_size(const char *text) {
  /* No machine has smaller pages. */
  enum { PAGE = 4096 };
  for (uintptr_t at = (uintptr_t)text; is_readable(at - at % PAGE); at += PAGE - at % PAGE) {
    const char *end = memchr((const char *)at, '\0', PAGE - at % PAGE);
    if (end) return (size_t)(end - text) + 1;
  }
  return 0;
}
