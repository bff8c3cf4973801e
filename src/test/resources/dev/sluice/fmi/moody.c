/* An FMI 2 FMU with one global state. x is the time; from 1 s its step returns `status`, and `ends` makes that a termination. */
#include <stddef.h>
typedef void (*logger)(void *, const char *, int, const char *, const char *, ...);
static struct { logger log; void *allocate, *release, *finished, *environment; } const *callbacks;
static double v[4]; /* status, ends, x, u */
static int live;

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources, const void *given) {
    if (live++) return NULL;
    callbacks = given;
    v[0] = v[1] = v[2] = 0;
    return v;
}
void fmi2FreeInstance(void *m) { live--; }
int fmi2SetupExperiment(void *m) { return 0; }
int fmi2EnterInitializationMode(void *m) { return 0; }
int fmi2ExitInitializationMode(void *m) { return 0; }
int fmi2Terminate(void *m) { return 0; }
int fmi2GetBooleanStatus(void *m, int kind, int *ended) { return *ended = v[1] != 0, 0; }
int fmi2GetRealStatus(void *m, int kind, double *time) { return *time = v[2], 0; }
int fmi2SetReal(void *m, const unsigned *at, size_t n, const double *values) { return v[*at] = *values, 0; }
int fmi2GetReal(void *m, const unsigned *at, size_t n, double *values) {
    while (n--) values[n] = v[at[n]];
    return 0;
}
#ifndef NO_STEP
int fmi2DoStep(void *m, double t, double h) {
    if (t < 1 || !v[0]) return v[2] = t + h, 0;
    callbacks->log(callbacks->environment, "moody", 3, "log", "%s at %.2f, code %d of %zu (100%%)", "stuck", t, -7, sizeof v);
    return (int) v[0];
}
#endif
