/* The Node-API surface. The calls made for every case take no arguments: they read the shared plan. */
#include <features.h>
#if !defined(__linux__) || !defined(__GLIBC__)
#error "libcdiff compares ports with glibc, so its addon builds only on Linux with glibc."
#endif

#include <dlfcn.h>
#include <errno.h>
#include <gnu/libc-version.h>
#include <limits.h>
#include <locale.h>
#include <node_api.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <time.h>

#include "layout.h"
#include "library.h"
#include "placement.h"
#include "remote.h"
#include "resources.h"

enum { MAX_ARENAS = 8, MAX_FUNCTIONS = 4096 };

static Plan plan;
static Arena arenas[MAX_ARENAS];
static int arena_count;
static void *functions[MAX_FUNCTIONS];
static int function_count;
static const uint8_t *staging;
static uint8_t *spill_area;
static Placement placed;

static napi_value fail(napi_env env, const char *message) {
  napi_throw_error(env, NULL, message);
  return NULL;
}

static napi_value number(napi_env env, int64_t value) {
  napi_value result;
  napi_create_int64(env, value, &result);
  return result;
}

/* To JavaScript, NULL is undefined: the usual answer costs nothing. */
static napi_value flag(napi_env env, bool value) { return value ? number(env, 1) : NULL; }

static napi_value shared(napi_env env, void *start, size_t size) {
  napi_value buffer;
  if (napi_create_external_arraybuffer(env, start, size, NULL, NULL, &buffer) != napi_ok) return NULL;
  return buffer;
}

static void share_as(napi_env env, napi_value object, const char *name, void *start, size_t size) {
  napi_set_named_property(env, object, name, shared(env, start, size));
}

static bool read_integers(napi_env env, napi_callback_info info, size_t count, int64_t *values) {
  napi_value args[3];
  size_t given = count;
  napi_get_cb_info(env, info, &given, args, NULL, NULL);
  for (size_t i = 0; i < count; i++) {
    if (napi_get_value_int64(env, args[i], &values[i]) != napi_ok || values[i] < 0) return false;
  }
  return true;
}

static const char *read_places(void) {
  int index = plan.header.arena;
  if (index < 0 || index >= arena_count) return "no such arena";
  return staging ? placement_read(&placed, &plan, &arenas[index]) : "no staging area is bound";
}

/* dlsym also searches a library's dependencies, where a missing strlen would silently be glibc's. */
static void *defined_by(void *handle, const char *symbol) {
  void *function = dlsym(handle, symbol), *definer;
  Dl_info info;
  return function && dladdr1(function, &info, &definer, RTLD_DL_LINKMAP) && definer == library_map(handle) ? function : NULL;
}

static bool read_place(napi_env env, napi_callback_info info, char path[PATH_MAX], char symbol[MAX_SYMBOL]) {
  napi_value args[2];
  size_t count = 2;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  return napi_get_value_string_utf8(env, args[0], path, PATH_MAX, NULL) == napi_ok &&
         napi_get_value_string_utf8(env, args[1], symbol, MAX_SYMBOL, NULL) == napi_ok;
}

static napi_value lookup(napi_env env, napi_callback_info info) {
  char library[PATH_MAX], symbol[MAX_SYMBOL];
  if (!read_place(env, info, library, symbol)) return fail(env, "lookup takes a library and a symbol");
  void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
  if (!handle) return fail(env, dlerror());
  void *function = defined_by(handle, symbol);
  if (!function) return NULL;
  for (int i = 0; i < function_count; i++) {
    if (functions[i] == function) return number(env, i);
  }
  if (function_count == MAX_FUNCTIONS) return fail(env, "too many functions");
  functions[function_count] = function;
  return number(env, function_count++);
}

static napi_value text(napi_env env, const char *value) {
  napi_value result;
  napi_create_string_utf8(env, value, NAPI_AUTO_LENGTH, &result);
  return result;
}

static bool read_path(napi_env env, napi_callback_info info, char path[PATH_MAX]) {
  napi_value arg;
  size_t count = 1;
  napi_get_cb_info(env, info, &count, &arg, NULL, NULL);
  return napi_get_value_string_utf8(env, arg, path, PATH_MAX, NULL) == napi_ok;
}

static napi_value loaded_file(napi_env env, napi_callback_info info) {
  char name[PATH_MAX];
  if (!read_path(env, info, name)) return fail(env, "loadedFile takes a library");
  void *handle = dlopen(name, RTLD_LAZY | RTLD_NOLOAD);
  if (!handle) return NULL;
  napi_value file = text(env, library_map(handle)->l_name);
  dlclose(handle);
  return file;
}

static napi_value open_library(napi_env env, napi_callback_info info) {
  char name[PATH_MAX];
  const char *problem = "openLibrary takes a library";
  void *handle = read_path(env, info, name) ? library_open(name, &problem) : NULL;
  if (!handle) return fail(env, problem);
  napi_value result, external, files;
  napi_create_object(env, &result);
  napi_create_external(env, handle, NULL, NULL, &external);
  napi_create_array(env, &files);
  uint32_t count = 0;
  for (struct link_map *map = library_map(handle); map; map = map->l_next) {
    napi_value file;
    napi_create_object(env, &file);
    napi_set_named_property(env, file, "path", text(env, map->l_name));
    napi_set_named_property(env, file, "staticTls", number(env, library_has_static_tls(map)));
    napi_set_element(env, files, count++, file);
  }
  napi_set_named_property(env, result, "handle", external);
  napi_set_named_property(env, result, "files", files);
  return result;
}

static napi_value close_library(napi_env env, napi_callback_info info) {
  napi_value arg;
  size_t count = 1;
  void *handle;
  napi_get_cb_info(env, info, &count, &arg, NULL, NULL);
  if (napi_get_value_external(env, arg, &handle) != napi_ok) return fail(env, "closeLibrary takes a handle");
  return dlclose(handle) == 0 ? NULL : fail(env, dlerror());
}

static napi_value bind_function(napi_env env, napi_callback_info info) {
  napi_value args[3];
  size_t count = 3;
  void *handle;
  char symbol[PATH_MAX];
  int32_t id;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  if (napi_get_value_external(env, args[0], &handle) != napi_ok ||
      napi_get_value_string_utf8(env, args[1], symbol, sizeof symbol, NULL) != napi_ok)
    return fail(env, "bindFunction takes a handle and a symbol");
  if (napi_get_value_int32(env, args[2], &id) != napi_ok) id = function_count;
  if (id < 0 || id > function_count) return fail(env, "no such function");
  if (id == MAX_FUNCTIONS) return fail(env, "too many functions");
  void *function = defined_by(handle, symbol);
  if (!function) return NULL;
  functions[id] = function;
  if (id == function_count) function_count++;
  return number(env, id);
}

static napi_value create_arena(napi_env env, napi_callback_info info) {
  int64_t size;
  if (!read_integers(env, info, 1, &size) || size > INT32_MAX) return fail(env, "a bad arena size");
  if (arena_count == MAX_ARENAS || !arena_init(&arenas[arena_count], (size_t)size))
    return fail(env, "cannot map an arena");
  const Arena *arena = &arenas[arena_count];
  napi_value result;
  napi_create_object(env, &result);
  napi_set_named_property(env, result, "id", number(env, arena_count++));
  share_as(env, result, "port", arena->port, arena->size);
  share_as(env, result, "oracle", arena->oracle, arena->size);
  share_as(env, result, "background", arena->background, arena->size);
  return result;
}

static Arena *arena_argument(napi_env env, napi_callback_info info) {
  int64_t index;
  if (read_integers(env, info, 1, &index) && index < arena_count) return &arenas[index];
  fail(env, "no such arena");
  return NULL;
}

static napi_value map_high(napi_env env, napi_callback_info info) {
  Arena *arena = arena_argument(env, info);
  if (!arena) return NULL;
  if (!arena->high && !arena_map_high(arena)) return fail(env, strerror(errno));
  return shared(env, arena->high, HIGH_BASE + arena->size);
}

static napi_value clear_low(napi_env env, napi_callback_info info) {
  Arena *arena = arena_argument(env, info);
  if (arena && arena->high) madvise(arena->high, HIGH_BASE, MADV_DONTNEED);
  return NULL;
}

static napi_value bind_staging(napi_env env, napi_callback_info info) {
  static napi_ref keep_alive;
  napi_value buffer;
  size_t count = 1, size;
  void *start;
  napi_get_cb_info(env, info, &count, &buffer, NULL, NULL);
  if (napi_get_arraybuffer_info(env, buffer, &start, &size) != napi_ok || size < (size_t)MAX_BLOCKS * STAGING_STRIDE)
    return fail(env, "the staging area is too small");
  if (keep_alive) napi_delete_reference(env, keep_alive);
  napi_create_reference(env, buffer, 1, &keep_alive);
  staging = start;
  return NULL;
}

static napi_value run_in_helper(napi_env env, napi_callback_info info) {
  char helper[PATH_MAX], symbol[MAX_SYMBOL];
  if (!read_place(env, info, helper, symbol)) return fail(env, "runInHelper takes a program and a symbol");
  if (plan.header.call_count < 0 || plan.header.call_count > MAX_CALLS) return fail(env, "too many calls");
  const char *problem = read_places();
  if (problem) return fail(env, problem);
  bool dirty = placement_fill(&placed, staging);
  plan.header.changed = 1;
  plan.header.fault = remote_run(helper, symbol, &plan, placed.arena, spill_area) ? FAULT_NONE : FAULT_NO_ANSWER;
  return flag(env, dirty);
}

static napi_value run(napi_env env, napi_callback_info info) {
  (void)info;
  const char *problem = plan.header.changed ? read_places() : NULL;
  if (problem) return fail(env, problem);
  bool dirty = placement_fill(&placed, staging);
  int sizer = plan.header.block_size_function;
  BlockSize block_size = plan.header.guarded && sizer >= 0 && sizer < function_count ? functions[sizer] : NULL;
  problem = oracle_run(&plan, placed.arena, (Functions){functions, function_count}, block_size, spill_area);
  return problem ? fail(env, problem) : flag(env, dirty);
}

static napi_value finish(napi_env env, napi_callback_info info) {
  (void)info;
  return placed.arena ? flag(env, !placement_settle(&placed, &plan.header)) : fail(env, "no case has run");
}

static napi_value clear_blocks(napi_env env, napi_callback_info info) {
  (void)env;
  (void)info;
  placement_clear(&placed);
  return NULL;
}

/* Takes an arena (doubled, plus 1 for the oracle's copy) and a range. */
static napi_value first_change(napi_env env, napi_callback_info info) {
  int64_t args[3];
  if (!read_integers(env, info, 3, args) || args[0] / 2 >= arena_count) return fail(env, "no such arena");
  const Arena *arena = &arenas[args[0] / 2];
  if (args[1] > args[2] || (size_t)args[2] > arena->size) return fail(env, "the range is outside the arena");
  /* Memory is swept before a port's timers may run, and they may write anywhere. */
  placement_release(&placed);
  const uint8_t *copy = args[0] % 2 ? arena->oracle : arena->port;
  return number(env, arena_first_change(arena, copy, (size_t)args[1], (size_t)args[2]));
}

static napi_value map_file(napi_env env, napi_callback_info info) {
  int64_t args[2];
  if (!read_integers(env, info, 2, args)) return fail(env, "mapFile takes a descriptor and a size");
  void *start = mmap(NULL, (size_t)args[1], PROT_READ | PROT_WRITE, MAP_SHARED, (int)args[0], 0);
  return start == MAP_FAILED ? fail(env, "cannot map the file") : shared(env, start, (size_t)args[1]);
}

/* Twice the offset from UTC in the zone of TZ, plus 1 in summer time. */
static napi_value local_offset(napi_env env, napi_callback_info info) {
  napi_value arg;
  size_t count = 1;
  int64_t seconds = 0;
  struct tm local;
  napi_get_cb_info(env, info, &count, &arg, NULL, NULL);
  napi_get_value_int64(env, arg, &seconds);
  return number(env, localtime_r(&(time_t){seconds}, &local) ? 2 * local.tm_gmtoff + (local.tm_isdst > 0) : 0);
}

static napi_value has_utf8(napi_env env, napi_callback_info info) {
  (void)info;
  return flag(env, utf8_locale() != (locale_t)0);
}

static napi_value die_with_parent(napi_env env, napi_callback_info info) {
  (void)info;
  return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 ? NULL : fail(env, "prctl failed");
}

NAPI_MODULE_INIT() {
  locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  spill_area = map_guarded(SPILL_SIZE);
  if (!c_locale || !spill_area) return fail(env, "out of memory");
  uselocale(c_locale);
  plan.header.changed = 1;

  static const struct {
    const char *name;
    napi_callback callback;
  } methods[] = {
      {"lookup", lookup},           {"createArena", create_arena}, {"bindStaging", bind_staging},
      {"run", run},                 {"finish", finish},            {"clearBlocks", clear_blocks},
      {"firstChange", first_change}, {"mapFile", map_file},        {"dieWithParent", die_with_parent},
      {"runInHelper", run_in_helper}, {"mapHigh", map_high},       {"clearLow", clear_low},
      {"localOffset", local_offset}, {"hasUtf8", has_utf8},      {"loadedFile", loaded_file},
      {"openLibrary", open_library}, {"closeLibrary", close_library}, {"bindFunction", bind_function},
  };
  napi_value value;
  for (size_t i = 0; i < sizeof methods / sizeof methods[0]; i++) {
    napi_create_function(env, methods[i].name, NAPI_AUTO_LENGTH, methods[i].callback, NULL, &value);
    napi_set_named_property(env, exports, methods[i].name, value);
  }
  napi_set_named_property(env, exports, "glibcVersion", text(env, gnu_get_libc_version()));
  Dl_info glibc;
  napi_set_named_property(env, exports, "glibcPath", text(env, dladdr(gnu_get_libc_version(), &glibc) ? glibc.dli_fname : ""));

  napi_create_object(env, &value);
  for (const SharedNumber *own = SHARED_NUMBERS; own->name; own++)
    napi_set_named_property(env, value, own->name, number(env, own->value));
  napi_set_named_property(env, exports, "layout", value);

  napi_create_object(env, &value);
  for (int i = 0; resource_type(i); i++) napi_set_named_property(env, value, resource_type(i)->name, number(env, i));
  napi_set_named_property(env, exports, "resourceTypes", value);

  share_as(env, exports, "header", &plan.header, sizeof plan.header);
  share_as(env, exports, "blocks", plan.blocks, sizeof plan.blocks);
  share_as(env, exports, "callees", plan.callees, sizeof plan.callees);
  share_as(env, exports, "argCounts", plan.arg_counts, sizeof plan.arg_counts);
  share_as(env, exports, "kinds", plan.kinds, sizeof plan.kinds);
  share_as(env, exports, "args", plan.args, sizeof plan.args);
  share_as(env, exports, "results", plan.results, sizeof plan.results);
  share_as(env, exports, "spills", plan.spills, sizeof plan.spills);
  share_as(env, exports, "spillArea", spill_area, SPILL_SIZE);
  return exports;
}
