/* An input stream: a FILE that reads from one of the case's buffers. */
#include <stdio.h>
#include <string.h>

#include "resources.h"

/* A FILE as a port sees it. */
typedef struct {
  uint32_t next, end, at_eof, start, own[2];
} PortStream;

static const char *open_stream(const Arena *arena, const uint8_t *bytes, void **handle) {
  PortStream stream;
  memcpy(&stream, bytes, sizeof stream);
  if (stream.next > stream.end || stream.end > arena->size) return "a stream is outside the arena";
  *handle = fmemopen(arena->oracle + stream.next, stream.end - stream.next, "r");
  return *handle ? NULL : "fmemopen failed";
}

static void close_stream(uint8_t *bytes, void *handle) {
  PortStream stream;
  memcpy(&stream, bytes, sizeof stream);
  stream.at_eof = feof(handle) != 0;
  stream.next += (uint32_t)ftell(handle);
  memcpy(bytes, &stream, sizeof stream);
  fclose(handle);
}

const ResourceType STREAM = {"stream", sizeof(PortStream), open_stream, close_stream};
