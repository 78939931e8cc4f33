/* The baseline: the method of Black and Ross (2015), one sweep over the whole triangle of states.
   Written for this benchmark alone. */

#if defined(__SSE__)
#include <xmmintrin.h>
#endif

/* law[n - 1] becomes s_n. entries has room for N values, all 0. */
void sweep(long N, double ratio, double *entries, double *law) {
#if defined(__SSE__)
    /* Subnormal numbers would slow the baseline unfairly. */
    unsigned int mode = _mm_getcsr();
    _mm_setcsr(mode | 0x8040);
#endif
    entries[0] = 1;
    for (long n = 1; n <= N; n++) {
        double r = ratio * (N - n), service = 1 / (1 + r), arrival = r / (1 + r), visit = 0;
        for (long i = 0; i < n; i++) {
            visit = visit * service + entries[i];
            entries[i] = visit * arrival;
        }
        law[n - 1] = visit * service;
    }
#if defined(__SSE__)
    _mm_setcsr(mode);
#endif
}
