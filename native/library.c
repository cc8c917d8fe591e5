/*
 * Node's program exports the functions of zlib, OpenSSL and libuv, and the loader looks in the program first. With
 * RTLD_DEEPBIND it looks first in the library and in its dependencies. That is wrong for two things of which a
 * process must have only one, so references to them are redirected afterwards:
 *
 * - The allocator, since the library, glibc and the addon free each other's blocks.
 * - Variables such as `environ` and `std::cout`. The program has copies of them (copy relocations), which glibc
 *   itself uses, so the originals are never set.
 */
#include "library.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__x86_64__)
enum { COPY = R_X86_64_COPY, DATA = R_X86_64_GLOB_DAT, CALL = R_X86_64_JUMP_SLOT, POINTER = R_X86_64_64 };
#else
enum { COPY = R_AARCH64_COPY, DATA = R_AARCH64_GLOB_DAT, CALL = R_AARCH64_JUMP_SLOT, POINTER = R_AARCH64_ABS64 };
#endif

static const char *const ALLOCATOR[] = {"malloc",   "calloc", "realloc",       "reallocarray",   "free",
                                        "memalign", "valloc", "aligned_alloc", "posix_memalign", "malloc_usable_size"};

enum { MAX_REDIRECTS = 512, ALLOCATOR_COUNT = sizeof ALLOCATOR / sizeof ALLOCATOR[0] };

/* A reference to the `size` bytes at `from` must go to those at `to`. */
typedef struct {
  char *from, *to;
  size_t size;
} Redirect;

/* The allocator's come first, and the variables follow. */
static Redirect redirects[MAX_REDIRECTS];
static int redirect_count;

/* A place that the loader has filled for a symbol. */
typedef struct {
  char **place;
  unsigned type;
  const Elf64_Sym *symbol;
  const char *name;
} Reference;

struct link_map *library_map(void *handle) {
  struct link_map *map = NULL;
  dlinfo(handle, RTLD_DI_LINKMAP, &map);
  return map;
}

static uintptr_t dynamic_value(const struct link_map *map, Elf64_Sxword tag) {
  for (const Elf64_Dyn *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
    if (entry->d_tag == tag) return entry->d_un.d_val;
  }
  return 0;
}

bool library_has_static_tls(const struct link_map *map) { return dynamic_value(map, DT_FLAGS) & DF_STATIC_TLS; }

/* The loader turns these offsets into addresses, unless the section that holds them is read-only. */
static const void *dynamic_table(const struct link_map *map, Elf64_Sxword tag) {
  uintptr_t value = dynamic_value(map, tag);
  return (const void *)(value < map->l_addr ? map->l_addr + value : value);
}

/* Calls `visit` for each reference of one loaded file, until that returns a problem. */
static const char *each_reference(const struct link_map *map, const char *(*visit)(Reference, void *), void *handle) {
  static const Elf64_Sxword TABLES[2][2] = {{DT_RELA, DT_RELASZ}, {DT_JMPREL, DT_PLTRELSZ}};
  const Elf64_Sym *symbols = dynamic_table(map, DT_SYMTAB);
  const char *names = dynamic_table(map, DT_STRTAB), *problem = NULL;
  for (int table = 0; table < 2; table++) {
    const Elf64_Rela *entries = dynamic_table(map, TABLES[table][0]);
    size_t count = dynamic_value(map, TABLES[table][1]) / sizeof *entries;
    for (size_t i = 0; i < count && !problem; i++) {
      const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(entries[i].r_info)];
      char **place = (char **)(map->l_addr + entries[i].r_offset);
      problem = visit((Reference){place, ELF64_R_TYPE(entries[i].r_info), symbol, names + symbol->st_name}, handle);
    }
  }
  return problem;
}

/* The original of a copied variable is in the first of the program's libraries that has its name. */
static const char *note_copied_variable(Reference copy, void *program) {
  if (copy.type != COPY || redirect_count == MAX_REDIRECTS) return NULL;
  char *original = NULL;
  for (struct link_map *map = library_map(program)->l_next; map && !original; map = map->l_next) {
    void *handle = dlopen(map->l_name, RTLD_LAZY | RTLD_NOLOAD);
    if (!handle) continue;
    original = dlsym(handle, copy.name);
    dlclose(handle);
  }
  if (original) redirects[redirect_count++] = (Redirect){original, (char *)copy.place, copy.symbol->st_size};
  return NULL;
}

/* Constructors run before anything can be redirected, so the originals are given today's values for them. */
static void update_originals(void) {
  if (redirect_count == 0) {
    redirect_count = ALLOCATOR_COUNT;
    void *program = dlopen(NULL, RTLD_LAZY);
    each_reference(library_map(program), note_copied_variable, program);
  }
  for (const Redirect *own = redirects + ALLOCATOR_COUNT; own < redirects + redirect_count; own++) {
    /* A constant never differs, and may not be written. */
    if (memcmp(own->from, own->to, own->size) != 0) memcpy(own->from, own->to, own->size);
  }
}

static bool is_function_of_node(void *address) {
  Dl_info info;
  struct link_map *map;
  const Elf64_Sym *symbol;
  return dladdr1(address, &info, (void **)&map, RTLD_DL_LINKMAP) && !map->l_prev &&
         dladdr1(address, &info, (void **)&symbol, RTLD_DL_SYMENT) && symbol && symbol->st_shndx != SHN_UNDEF &&
         ELF64_ST_TYPE(symbol->st_info) == STT_FUNC;
}

static const char *mend(Reference reference, void *handle) {
  if (reference.type != DATA && reference.type != CALL && reference.type != POINTER) return NULL;
  char *target = *reference.place;
  if (reference.symbol->st_shndx == SHN_UNDEF && ELF64_ST_BIND(reference.symbol->st_info) != STB_WEAK &&
      !dlsym(handle, reference.name) && is_function_of_node(target)) {
    static char problem[400];
    snprintf(problem, sizeof problem, "it calls %.200s, which neither it nor a dependency defines. Link it with the library that does",
             reference.name);
    return problem;
  }
  for (const Redirect *own = redirects; own < redirects + redirect_count; own++) {
    uintptr_t offset = (uintptr_t)target - (uintptr_t)own->from, page = (uintptr_t)getpagesize();
    if (offset >= own->size) continue;
    /* The loader has made most of these places read-only. */
    if (mprotect((void *)((uintptr_t)reference.place & -page), page, PROT_READ | PROT_WRITE) != 0)
      return "its references to the C library cannot be set";
    *reference.place = own->to + offset;
    break;
  }
  return NULL;
}

void *library_open(const char *name, const char **problem) {
  void *handle = dlopen(name, RTLD_NOW | RTLD_NOLOAD);
  if (handle) return handle;

  update_originals();
  /* glibc keeps the state of these for the C that calls them. A program starts with these values. */
  srand(1);
  seed48((unsigned short[3]){0});
  if (!(handle = dlopen(name, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND))) {
    *problem = dlerror();
    return NULL;
  }
  for (int i = 0; i < ALLOCATOR_COUNT; i++) {
    char *found = dlsym(handle, ALLOCATOR[i]), *shared = dlsym(RTLD_DEFAULT, ALLOCATOR[i]);
    redirects[i] = (Redirect){found, shared, found && found != shared};
  }
  *problem = NULL;
  for (struct link_map *map = library_map(handle); map && !*problem; map = map->l_next)
    *problem = each_reference(map, mend, handle);
  if (!*problem) return handle;
  dlclose(handle);
  return NULL;
}
