/* Runs the case that JavaScript describes in the plan. A number that JavaScript has too is listed in layout.c. */
#pragma once

#include <locale.h>

#include "arena.h"
#include "call.h"

enum { MAX_BLOCKS = 32, MAX_CALLS = 256, STAGING_STRIDE = (4 << 20) + 4288, SPILL_SIZE = 16 << 20 };

enum { ARG_NULL, ARG_POINTER, ARG_INT, ARG_SIZE, ARG_LONG, ARG_FLOAT, ARG_DOUBLE, ARG_CALLBACK, ARG_SLOT, ARG_RESOURCE };
enum { BLOCK_BYTES, BLOCK_SLOT, BLOCK_RESOURCE };
enum { RETURNS_VOID, RETURNS_INT, RETURNS_UNSIGNED, RETURNS_SIZE, RETURNS_SIGNED_SIZE, RETURNS_LONG,
       RETURNS_POINTER, RETURNS_DOUBLE, RETURNS_FLOAT, RETURNS_ALLOCATED, RETURNS_BOOL,
       RETURNS_INT8, RETURNS_UINT8, RETURNS_INT16, RETURNS_UINT16, RETURNS_RESOURCE };
enum { FAULT_NONE, FAULT_GUARD_PAGE, FAULT_SHORT_BLOCK, FAULT_NO_ANSWER };
enum { NO_SLOT = -1, NO_SPILL = -1, UP_TO_TERMINATOR = -1, FOREIGN_POINTER = -1 };

typedef struct {
  int32_t arena, function, returns, block_count, call_count;
  /* Every block lies between this offset and the end of the arena. */
  int32_t window;
  /* The argument through which the function stores an allocated string, or NO_SLOT. */
  int32_t allocating_arg;
  /* How many bytes an allocated return value has, or UP_TO_TERMINATOR. */
  int32_t allocated_length;
  /* Set by the run. */
  int32_t error_number;
  /* For a user's C: whether to survive its touching the guard page, and the function that tells a block's size, or -1. */
  int32_t guarded, block_size_function;
  /* Set by the run: what that C did wrong, and the offset that it touched or the size of its block. */
  int32_t fault, fault_detail;
  /* Where the function stores `allocated_length`, and in how many bytes. 0 when it does not. */
  int32_t length_at, length_size;
  /* errno before the first call, and whether a NaN argument has its sign bit set. */
  int32_t first_errno, negative_nan;
  /* Each call has a function of its own, in `callees`. */
  int32_t mixed;
  /* The calls are made in C.UTF-8. */
  int32_t utf8;
  /* Set by whoever writes the blocks or the arguments. The run clears it after one call on buffers alone, which it
     can then make again on other bytes without reading them. */
  int32_t changed;
} Header;

/* As in the header. */
typedef struct {
  int32_t function, returns, allocating_arg;
} Callee;

typedef struct {
  int32_t address, length, kind;
  /* For a slot: the size of the block from malloc that it first points to, or 0. */
  int32_t capacity;
  /* For a slot that is a field of a struct: where the oracle has the full-width pointer. Otherwise 0. */
  int32_t wide_at;
  /* For a resource that the case starts with: its number in resources.c. Otherwise -1. */
  int32_t type;
  /* For one that a call makes: that call, and the function that ends it after the last call. Otherwise -1. */
  int32_t made_by, end_function;
} Block;

/* Where a copy of what one call allocated lies in the spill area. */
typedef struct {
  int32_t start, length;
} Spill;

typedef struct {
  Header header;
  Block blocks[MAX_BLOCKS];
  Callee callees[MAX_CALLS];
  int32_t arg_counts[MAX_CALLS];
  int32_t kinds[MAX_CALLS * MAX_ARGS];
  /* A double, except for ARG_LONG and RETURNS_LONG. A slot or a resource is the number of its block. */
  Word args[MAX_CALLS * MAX_ARGS];
  Word results[MAX_CALLS];
  /* By call, and then by block: the string that a field was left pointing to, outside the arena. */
  Spill spills[MAX_CALLS + MAX_BLOCKS];
} Plan;

typedef size_t (*BlockSize)(const void *block);

/* What the numbers of functions in a plan stand for. */
typedef struct {
  void *const *at;
  int count;
} Functions;

/* Null where the locale is not installed. */
locale_t utf8_locale(void);

/* Each of these returns NULL, or what is wrong with the plan. */
const char *plan_check_blocks(const Plan *plan, const Arena *arena);
const char *oracle_run(Plan *plan, const Arena *arena, Functions functions, BlockSize block_size, uint8_t *spill);
