/* The numbers that the addon shares with JavaScript. harness/oracle/layout.ts compares them with its own on loading. */
#pragma once

typedef struct {
  const char *name;
  int value;
} SharedNumber;

/* The last has no name. */
extern const SharedNumber SHARED_NUMBERS[];
