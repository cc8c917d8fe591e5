/* The callbacks that a case can pass. harness/case/comparators.ts has the same ones, in the same order. */
#pragma once

typedef int (*Comparator)(const void *, const void *);

/* NULL when there is none of that number. */
Comparator comparator_at(int index);
