#include "oracle.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "comparators.h"
#include "guard.h"
#include "resources.h"

typedef struct {
  Plan *plan;
  const Arena *arena;
  Functions functions;
  uint8_t *spill;
  BlockSize block_size;
  size_t spilled;
  /* By block: the full-width pointer that a 4-byte slot stands for, or that of a resource. */
  void *handles[MAX_BLOCKS];
  /* The call in hand takes a resource that is NULL, because the call that was to make it failed. */
  bool lacks_resource;
} Run;

const char *plan_check_blocks(const Plan *plan, const Arena *arena) {
  const Header *header = &plan->header;
  if (header->block_count < 0 || header->block_count > MAX_BLOCKS) return "too many blocks";
  if (header->window <= 0 || (size_t)header->window > arena->size) return "the window is outside the arena";
  if (header->length_at < 0 || header->length_size < 0 || header->length_size > 8 ||
      (size_t)header->length_at + (size_t)header->length_size > arena->size)
    return "a length is outside the arena";
  for (int i = 0; i < header->block_count; i++) {
    const Block *block = &plan->blocks[i];
    if (block->length < 0 || block->length > STAGING_STRIDE) return "a block has a bad length";
    if (block->address < header->window || (size_t)block->address + (size_t)block->length > arena->size)
      return "a block is outside the window";
    if (block->kind == BLOCK_BYTES) continue;
    if (block->kind == BLOCK_SLOT && block->length != sizeof(uint32_t)) return "a slot has a bad length";
    if (block->wide_at < 0 || (size_t)block->wide_at + sizeof(void *) > arena->size) return "a field is outside the arena";
    const ResourceType *type = block->kind == BLOCK_RESOURCE ? resource_type(block->type) : NULL;
    if (type && (size_t)block->length != type->size) return "a resource has a bad length";
  }
  return NULL;
}

static int64_t offset_of(const Arena *arena, const void *pointer) {
  if (!pointer) return 0;
  uintptr_t offset = (uintptr_t)pointer - (uintptr_t)arena->oracle;
  return offset > 0 && offset <= arena->size ? (int64_t)offset : FOREIGN_POINTER;
}

static const char *spill(Run *run, int index, const void *bytes, size_t length) {
  if (length > SPILL_SIZE - run->spilled) return "an allocated result is too large";
  memcpy(run->spill + run->spilled, bytes, length);
  run->plan->spills[index] = (Spill){(int32_t)run->spilled, (int32_t)length};
  run->spilled += length;
  return NULL;
}

/*
 * The size of a string with its terminator, or 0 if it runs into memory that cannot be read. A project's own C may
 * leave any address in a field. `block_size` is that of the block from malloc that it lies in, if that is known.
 */
static size_t string_size(const Run *run, const char *text, size_t block_size) {
  if (block_size != SIZE_MAX) return strnlen(text, block_size) + 1;
  return run->plan->header.guarded ? guard_string_size(text) : strlen(text) + 1;
}

/* Keeps a copy of the string outside the arena that a field was left pointing to. */
static const char *keep_field_string(Run *run, int index, char *text) {
  size_t block_size = run->block_size ? run->block_size(text) : SIZE_MAX;
  size_t size = string_size(run, text, block_size);
  const char *problem = size > 0 && size <= block_size ? spill(run, MAX_CALLS + index, text, size) : NULL;
  if (block_size != SIZE_MAX) free(text);
  return problem;
}

static const char *open_handle(Run *run, int index) {
  const Block *block = &run->plan->blocks[index];
  uint8_t *base = run->arena->oracle;
  if (block->kind == BLOCK_SLOT) {
    uint32_t offset;
    memcpy(&offset, base + block->address, sizeof offset);
    if (offset > run->arena->size) return "a slot points outside the arena";
    run->handles[index] = block->capacity > 0 ? malloc((size_t)block->capacity) : offset ? base + offset : NULL;
    if (block->wide_at) memcpy(base + block->wide_at, &run->handles[index], sizeof(void *));
    return NULL;
  }
  const ResourceType *type = resource_type(block->type);
  run->handles[index] = NULL;
  return type ? type->open(run->arena, base + block->address, &run->handles[index]) : NULL;
}

/* Writes the handle's last state into the oracle's memory, in the form that a port uses. */
static const char *close_handle(Run *run, int index) {
  const Block *block = &run->plan->blocks[index];
  uint8_t *place = run->arena->oracle + block->address;
  void *handle = run->handles[index];
  if (block->kind == BLOCK_SLOT) {
    if (block->wide_at) memcpy(&handle, run->arena->oracle + block->wide_at, sizeof handle);
    int64_t offset = offset_of(run->arena, handle);
    run->plan->spills[MAX_CALLS + index].length = NO_SPILL;
    const char *problem = offset == FOREIGN_POINTER && block->wide_at ? keep_field_string(run, index, handle) : NULL;
    if (offset == FOREIGN_POINTER && run->plan->header.allocating_arg != NO_SLOT) free(handle);
    uint32_t narrow = (uint32_t)offset;
    memcpy(place, &narrow, sizeof narrow);
    return problem;
  }
  const ResourceType *type = resource_type(block->type);
  if (type) type->close(place, handle);
  return NULL;
}

static void **handle_at(Run *run, double index, int kind) {
  if (!(index >= 0 && index < run->plan->header.block_count)) return NULL;
  return run->plan->blocks[(int)index].kind == kind ? &run->handles[(int)index] : NULL;
}

static double with_sign_of_nan(const Run *run, double value) {
  return value == value ? value : run->plan->header.negative_nan ? -__builtin_nan("") : __builtin_nan("");
}

static const char *push_arg(Run *run, Call *call, int kind, Word arg) {
  int64_t value = 0;
  void **handle;
  switch (kind) {
    case ARG_NULL:
      break;
    case ARG_POINTER:
      if (!(arg.real > 0 && arg.real <= (int32_t)run->arena->size)) return "a pointer is outside the arena";
      value = (intptr_t)(run->arena->oracle + (int64_t)arg.real);
      break;
    case ARG_INT:
    case ARG_SIZE:
      if (!(arg.real >= -0x1p63)) return "an integer is out of range";
      value = arg.real >= 0x1p63 ? -1 : (int64_t)arg.real;
      break;
    case ARG_LONG:
      value = arg.integer;
      break;
    case ARG_FLOAT: {
      union { float single; double whole; } word = {.whole = 0};
      word.single = (float)with_sign_of_nan(run, arg.real);
      call_push_real(call, word.whole);
      return NULL;
    }
    case ARG_DOUBLE:
      call_push_real(call, with_sign_of_nan(run, arg.real));
      return NULL;
    case ARG_CALLBACK:
      value = (intptr_t)comparator_at((int)arg.real);
      if (!value) return "no such callback";
      break;
    case ARG_SLOT:
      if (!(handle = handle_at(run, arg.real, BLOCK_SLOT))) return "no such slot";
      value = (intptr_t)handle;
      break;
    case ARG_RESOURCE:
      if (!(handle = handle_at(run, arg.real, BLOCK_RESOURCE))) return "no such resource";
      value = (intptr_t)*handle;
      run->lacks_resource |= !value;
      break;
    default:
      return "an argument is of no known kind";
  }
  call_push_integer(call, value);
  return NULL;
}

static const char *keep_allocated_return(Run *run, int call, char *block) {
  int64_t offset = offset_of(run->arena, block);
  run->plan->results[call].real = (double)offset;
  if (offset != FOREIGN_POINTER) return NULL;
  Header *header = &run->plan->header;
  if (header->length_at) {
    uint64_t stored = 0;
    memcpy(&stored, run->arena->oracle + header->length_at, (size_t)header->length_size);
    header->allocated_length = stored < SPILL_SIZE ? (int32_t)stored : SPILL_SIZE;
  }
  size_t size = run->block_size ? run->block_size(block) : SIZE_MAX;
  size_t length = header->allocated_length < 0 ? string_size(run, block, size) : (size_t)header->allocated_length;
  if (length > size) {
    header->fault = FAULT_SHORT_BLOCK;
    header->fault_detail = (int32_t)size;
  }
  const char *problem = spill(run, call, block, length > size ? size : length);
  free(block);
  return problem;
}

static const char *keep_allocated_arg(Run *run, int call, int arg) {
  Plan *plan = run->plan;
  if (arg < 0 || arg >= plan->arg_counts[call]) return "no such allocating argument";
  void **handle = handle_at(run, plan->args[call * MAX_ARGS + arg].real, BLOCK_SLOT);
  if (!handle) return "no such slot";
  double length = plan->results[call].real;
  return length >= 0 && *handle ? spill(run, call, *handle, (size_t)length + 1) : NULL;
}

/* As a result, a resource is the address of its block. */
static const char *keep_resource(Run *run, int call, void *made) {
  Plan *plan = run->plan;
  for (int i = 0; i < plan->header.block_count; i++) {
    if (plan->blocks[i].kind != BLOCK_RESOURCE || plan->blocks[i].made_by != call) continue;
    run->handles[i] = made;
    plan->results[call].real = made ? plan->blocks[i].address : 0;
    return NULL;
  }
  return "a resource has no block";
}

static const char *push_args(Run *run, Call *call, int index) {
  const Plan *plan = run->plan;
  int count = plan->arg_counts[index];
  if (count < 0 || count > MAX_ARGS) return "too many arguments";
  call_begin(call);
  run->lacks_resource = false;
  for (int i = index * MAX_ARGS; i < index * MAX_ARGS + count; i++) {
    const char *problem = push_arg(run, call, plan->kinds[i], plan->args[i]);
    if (problem) return problem;
  }
  return NULL;
}

static const char *make_call(Run *run, int index) {
  static Call call;
  Plan *plan = run->plan;
  const Header *header = &plan->header;
  Callee callee = header->mixed ? plan->callees[index] : (Callee){header->function, header->returns, header->allocating_arg};
  if (callee.function < 0 || callee.function >= run->functions.count) return "no such function";
  void *function = run->functions.at[callee.function];
  const char *problem = header->changed ? push_args(run, &call, index) : NULL;
  if (problem) return problem;

  Word *result = &plan->results[index];
  int returns = callee.returns;
  int64_t value = 0;
  plan->spills[index].length = NO_SPILL;
  if (header->changed && run->lacks_resource) {
    result->integer = 0;
    return NULL;
  }
  errno = plan->header.error_number;
  if (returns == RETURNS_DOUBLE) result->real = call_for_double(function, &call);
  else if (returns == RETURNS_FLOAT) result->real = call_for_float(function, &call);
  else value = call_for_integer(function, &call);
  plan->header.error_number = errno;

  switch (returns) {
    case RETURNS_INT: result->real = (int32_t)value; break;
    case RETURNS_INT8: result->real = (int8_t)value; break;
    case RETURNS_UINT8: result->real = (uint8_t)value; break;
    case RETURNS_INT16: result->real = (int16_t)value; break;
    case RETURNS_UINT16: result->real = (uint16_t)value; break;
    case RETURNS_BOOL: result->real = (uint8_t)value != 0; break;
    case RETURNS_UNSIGNED: result->real = (uint32_t)value; break;
    case RETURNS_SIZE: result->real = (double)(uint64_t)value; break;
    case RETURNS_SIGNED_SIZE: result->real = (double)value; break;
    case RETURNS_LONG: result->integer = value; break;
    case RETURNS_POINTER: result->real = (double)offset_of(run->arena, (void *)value); break;
    case RETURNS_ALLOCATED: return keep_allocated_return(run, index, (char *)value);
    case RETURNS_RESOURCE: return keep_resource(run, index, (void *)value);
  }
  return callee.allocating_arg == NO_SLOT ? NULL : keep_allocated_arg(run, index, callee.allocating_arg);
}

/* Ends the resources that the calls have made and not consumed, the newest first. */
static const char *end_resources(Run *run) {
  for (int i = run->plan->header.block_count - 1; i >= 0 && run->plan->blocks[i].kind != BLOCK_BYTES; i--) {
    int function = run->plan->blocks[i].end_function;
    if (function >= run->functions.count) return "no such function";
    if (function >= 0 && run->handles[i]) ((void (*)(void *))run->functions.at[function])(run->handles[i]);
  }
  return NULL;
}

static const char *make_calls(Run *run) {
  const char *problem = NULL;
  for (int i = 0; !problem && i < run->plan->header.call_count; i++) problem = make_call(run, i);
  return problem ? problem : end_resources(run);
}

static const char *make_guarded_calls(Run *run) {
  guard_install();
  if (sigsetjmp(guard.escape, 0) != 0) {
    guard.arena = NULL;
    run->plan->header.fault = FAULT_GUARD_PAGE;
    run->plan->header.fault_detail = (int32_t)guard.offset;
    return NULL;
  }
  guard.arena = run->arena;
  const char *problem = make_calls(run);
  guard.arena = NULL;
  return problem;
}

locale_t utf8_locale(void) {
  static locale_t locale;
  if (!locale) locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  return locale;
}

/* Not inlined, so that repeating one call does not pay for its frame. */
__attribute__((noinline)) static const char *run_in_full(Run *run) {
  Plan *plan = run->plan;
  if (plan->header.call_count < 0 || plan->header.call_count > MAX_CALLS) return "too many calls";
  const char *problem = NULL;
  int handles = 0, opened[MAX_BLOCKS];
  for (int i = 0; plan->header.changed && !problem && i < plan->header.block_count; i++) {
    if (plan->blocks[i].kind != BLOCK_BYTES && !(problem = open_handle(run, i))) opened[handles++] = i;
  }
  if (plan->header.utf8 && !utf8_locale()) problem = "there is no C.UTF-8 locale";
  locale_t before = !problem && plan->header.utf8 ? uselocale(utf8_locale()) : (locale_t)0;
  if (!problem) problem = (plan->header.guarded ? make_guarded_calls : make_calls)(run);
  if (before) uselocale(before);
  for (int i = 0; i < handles; i++) {
    const char *own = close_handle(run, opened[i]);
    if (!problem) problem = own;
  }
  plan->header.changed = problem || handles > 0 || plan->header.call_count != 1;
  return problem;
}

const char *oracle_run(Plan *plan, const Arena *arena, Functions functions, BlockSize block_size, uint8_t *spill_area) {
  Run run;
  run.plan = plan;
  run.arena = arena;
  run.functions = functions;
  run.spill = spill_area;
  run.block_size = block_size;
  run.spilled = 0;

  plan->header.error_number = plan->header.first_errno;
  plan->header.fault = FAULT_NONE;
  bool only_repeats = !plan->header.changed && !plan->header.guarded && !plan->header.utf8;
  return only_repeats ? make_call(&run, 0) : run_in_full(&run);
}
