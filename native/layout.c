#include "layout.h"

#include <stddef.h>

#include "oracle.h"

#define NUMBER(name) {#name, name}
/* JavaScript sees each of these structs as 32-bit words. */
#define FIELD(type, name) {#type "." #name, offsetof(type, name) / sizeof(int32_t)}
#define WORDS(type) {#type ".words", sizeof(type) / sizeof(int32_t)}

const SharedNumber SHARED_NUMBERS[] = {
    NUMBER(MAX_BLOCKS), NUMBER(MAX_CALLS), NUMBER(MAX_ARGS), NUMBER(STAGING_STRIDE), NUMBER(FOREIGN_POINTER),

    NUMBER(ARG_NULL), NUMBER(ARG_POINTER), NUMBER(ARG_INT), NUMBER(ARG_SIZE), NUMBER(ARG_LONG), NUMBER(ARG_FLOAT),
    NUMBER(ARG_DOUBLE), NUMBER(ARG_CALLBACK), NUMBER(ARG_SLOT), NUMBER(ARG_RESOURCE),

    NUMBER(BLOCK_BYTES), NUMBER(BLOCK_SLOT), NUMBER(BLOCK_RESOURCE),

    NUMBER(RETURNS_VOID), NUMBER(RETURNS_INT), NUMBER(RETURNS_UNSIGNED), NUMBER(RETURNS_SIZE),
    NUMBER(RETURNS_SIGNED_SIZE), NUMBER(RETURNS_LONG), NUMBER(RETURNS_POINTER), NUMBER(RETURNS_DOUBLE),
    NUMBER(RETURNS_FLOAT), NUMBER(RETURNS_ALLOCATED), NUMBER(RETURNS_BOOL), NUMBER(RETURNS_INT8),
    NUMBER(RETURNS_UINT8), NUMBER(RETURNS_INT16), NUMBER(RETURNS_UINT16), NUMBER(RETURNS_RESOURCE),

    NUMBER(FAULT_NONE), NUMBER(FAULT_GUARD_PAGE), NUMBER(FAULT_SHORT_BLOCK), NUMBER(FAULT_NO_ANSWER),

    FIELD(Header, arena), FIELD(Header, function), FIELD(Header, returns), FIELD(Header, block_count),
    FIELD(Header, call_count), FIELD(Header, window), FIELD(Header, allocating_arg), FIELD(Header, allocated_length),
    /* C has a macro of this name. */
    {"Header.errno", offsetof(Header, error_number) / sizeof(int32_t)},
    FIELD(Header, guarded), FIELD(Header, block_size_function), FIELD(Header, fault), FIELD(Header, fault_detail),
    FIELD(Header, length_at), FIELD(Header, length_size), FIELD(Header, first_errno), FIELD(Header, negative_nan),
    FIELD(Header, mixed), FIELD(Header, utf8), FIELD(Header, changed), WORDS(Header),

    FIELD(Block, address), FIELD(Block, length), FIELD(Block, kind), FIELD(Block, capacity), FIELD(Block, wide_at),
    FIELD(Block, type), FIELD(Block, made_by), FIELD(Block, end_function), WORDS(Block),

    FIELD(Callee, function), FIELD(Callee, returns), FIELD(Callee, allocating_arg), WORDS(Callee),

    FIELD(Spill, start), FIELD(Spill, length), WORDS(Spill),

    {NULL, 0},
};
