/* The callbacks that a case can pass. CALLBACKS in harness/case/case.ts has the same ones, in the same order. */
#pragma once

typedef int (*Comparator)(const void *, const void *);

/* NULL when there is none of that number. */
Comparator comparator_at(int index);
