/* The resources that a case has from its start. One that a call makes is only a pointer, and needs no entry here. */
#pragma once

#include "arena.h"

typedef struct {
  /* That of its declaration in harness/families/. */
  const char *name;
  /* How many bytes stand for it in a case's memory, in the form that a port sees. They may lie at any address. */
  size_t size;
  /* Makes the real thing from those bytes. Returns NULL, or what is wrong. */
  const char *(*open)(const Arena *arena, const uint8_t *bytes, void **handle);
  /* Writes its last state into those bytes, and ends it. */
  void (*close)(uint8_t *bytes, void *handle);
} ResourceType;

/* NULL for a number that no type has. They count from 0. */
const ResourceType *resource_type(int number);
