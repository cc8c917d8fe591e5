// The C functions that a program may need besides `main`. Each has an underscore in its name: see `variable`.
import { MAX_BLOCKS } from '../../../case/limits.js';
import { COMPARATORS } from '../../../families/sort/comparators.js';

const comparator = (name: string, expression: string): string =>
  `static int ${name}(const void *left, const void *right) {
  const unsigned char *a = left, *b = right;
  return ${expression};
}`;

/**
 * By name. Each uses only those before it. `atEnd` says that a buffer ends on the last byte of memory, and `quote` goes
 * around a buffer's name, for one such as `null` that YAML would take for something else.
 */
export const helpers = (atEnd: boolean, quote: string, errnoNames: string[]): Record<string, string> => ({
  all_buffers: `static struct buffer { const char *name, *before; char *bytes; size_t size; } all_buffers[${MAX_BLOCKS + 1}];`,

  end_of_memory: `// The byte after these cannot be read or written.
enum { AT_END = -1 };
static char *end_of_memory(size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE), room = (size / page + 1) * page;
  char *start = mmap(NULL, room + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start + room, page, PROT_NONE)) abort();
  return start + room - size;
}`,

  new_buffer: `// A copy of exactly these bytes, at an address of \`align\` modulo 64.
static char *new_buffer(const char *name, const char *bytes, size_t size, int align) {
  static int count;
  size_t room = (size / 64 + 2) * 64;
  char *copy = ${atEnd ? 'align == AT_END ? end_of_memory(size)\n    : ' : ''}(char *)memset(aligned_alloc(64, room), 0xa5, room) + align;
  all_buffers[count++] = (struct buffer){name, bytes, copy, size};
  return memcpy(copy, bytes, size);
}`,

  join_runs: `struct run { const char *bytes; size_t size, times; };
static char *join_runs(size_t size, const struct run *run) {
  char *all = malloc(size);
  for (size_t at = 0; at < size; run++)
    for (size_t i = 0; i < run->times; i++, at += run->size) memcpy(all + at, run->bytes, run->size);
  return all;
}`,

  copy_stored: `// The next call may reuse the block. Nothing is promised after a call that failed.
static char *copy_stored(const char *block, long length) {
  int error = errno;
  char *copy = block && length >= 0 ? memcpy(malloc(length + 1), block, length + 1) : NULL;
  errno = error;
  return copy;
}`,

  print_bytes: String.raw`static void print_bytes(const char *bytes, size_t size) {
  static const char special[] = "\0\t\n\r\"\\", letters[] = "0tnr\"\\";
  putchar('"');
  for (size_t i = 0; i < size; i++) {
    unsigned char byte = bytes[i];
    const char *found = memchr(special, byte, sizeof special - 1);
    if (found) printf("\\%c", letters[found - special]);
    else printf(byte < ' ' || byte > '~' ? "\\x%02x" : "%c", byte);
  }
  putchar('"');
}`,

  print_block: String.raw`static void print_block(const char *label, void *block, size_t size) {
  printf(block ? "%s{allocated: " : "%snull\n", label);
  if (!block) return;
  print_bytes(block, size);
  puts("}");
  free(block);
}`,

  print_double: String.raw`// With the fewest digits that read back as the same double.
static void print_double(const char *label, double value) {
  if (!isfinite(value)) {
    printf("%s%s\n", label, isnan(value) ? ".nan" : value < 0 ? "-.inf" : ".inf");
    return;
  }
  char text[32];
  int digits = -1;
  do snprintf(text, sizeof text, "%.*e", ++digits, value);
  while (digits < 16 && strtod(text, NULL) != value);
  int exponent = atoi(strchr(text, 'e') + 1), plain = exponent > -7 && exponent < 21;
  if (plain) digits -= exponent;
  printf(plain ? "%s%.*f\n" : "%s%.*e\n", label, digits > 0 ? digits : 1, value);
}`,

  print_pointer: String.raw`static void print_pointer(const char *label, const void *pointer) {
  for (struct buffer *b = all_buffers; b->name; b++) {
    size_t offset = (uintptr_t)pointer - (uintptr_t)b->bytes;
    if (offset > b->size) continue;
    if (offset) printf("%s%s+%zu\n", label, b->name, offset);
    else printf("%s${quote}%s${quote}\n", label, b->name);
    return;
  }
  printf("%s%s\n", label, pointer ? "a pointer into none of its arguments" : "null");
}`,

  print_field: String.raw`// A string outside the buffers counts by its contents.
static void print_field(const char *label, const char *text) {
  int inside = !text;
  for (struct buffer *b = all_buffers; b->name; b++) inside |= (uintptr_t)text - (uintptr_t)b->bytes <= b->size;
  if (inside) print_pointer(label, text);
  else print_block(label, memcpy(malloc(strlen(text) + 1), text, strlen(text) + 1), strlen(text) + 1);
}`,

  print_changed: String.raw`static void print_changed(void) {
  int count = 0;
  for (struct buffer *b = all_buffers; b->name; b++) {
    if (memcmp(b->bytes, b->before, b->size) == 0) continue;
    printf("%s  ${quote}%s${quote}: ", count++ ? "" : "buffers:\n", b->name);
    print_bytes(b->bytes, b->size);
    putchar('\n');
  }
}`,

  print_errno: String.raw`static void print_errno(int error) {
  ${errnoNames.map((name) => `if (error == ${name}) puts("errno: ${name}");\n  else `).join('')}printf("errno: %d\n", error);
}`,

  ...Object.fromEntries(COMPARATORS.map(({ name, c }) => [name, comparator(name, c)])),
});
