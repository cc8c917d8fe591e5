#include "resources.h"

/* Each is defined in a file of its own, whose name starts with "resource-". */
extern const ResourceType STREAM;

static const ResourceType *const TYPES[] = {&STREAM};

const ResourceType *resource_type(int number) {
  return number >= 0 && number < (int)(sizeof TYPES / sizeof TYPES[0]) ? TYPES[number] : NULL;
}
