/* Loads a project's own C so that it behaves as it would in a C program, and not as a part of Node. */
#pragma once

#include <link.h>
#include <stdbool.h>

/* Returns the handle, or NULL with the cause in `problem`. */
void *library_open(const char *name, const char **problem);

/* The loader's record of a library. Those of the dependencies that came with it follow in its list. */
struct link_map *library_map(void *handle);

/* Whether its thread-locals take a part of the small fixed area that each thread has. */
bool library_has_static_tls(const struct link_map *map);
