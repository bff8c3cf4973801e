/*
 * Makes a co-simulation FMU of one C file, which includes this and defines fmu_variables, fmu_outputs and fmu_step.
 * FMI_VERSION is 2, or 3 by default. With FMU_DESCRIBE the file is a program that prints its modelDescription.xml.
 * Only the calls that a fixed-step importer makes are exported: there is no saved state, no string and no array.
 */
#ifndef SLUICE_FMU_H
#define SLUICE_FMU_H
#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef FMI_VERSION
#define FMI_VERSION 3
#endif

typedef struct {
    const char *name;
    enum { FMU_PARAMETER, FMU_INPUT, FMU_OUTPUT, FMU_LOCAL } causality;
    double start;
    /* NULL for a number, FMU_TRUTH, or names such as "shut open", which count from 0 here and from 1 outside. */
    const char *type;
} fmu_variable;
#define FMU_TRUTH ""

/* Ends with {0}. In the functions below, v[i] is the value of the i-th. */
extern const fmu_variable fmu_variables[] __attribute__((visibility("hidden")));
/* Works out what follows at once from the inputs and the state. It is called any number of times. */
static void fmu_outputs(double *v);
/* Moves the state from time t to t + h. Returns NULL, or what went wrong. */
static const char *fmu_step(double *v, double t, double h);

/* How many instances have been made and not freed. */
static atomic_int fmu_live __attribute__((unused));

typedef enum { FMU_IS_NUMBER, FMU_IS_TRUTH, FMU_IS_NAME } fmu_kind;

static fmu_kind fmu_kind_of(size_t i) {
    const char *type = fmu_variables[i].type;
    return !type ? FMU_IS_NUMBER : *type ? FMU_IS_NAME : FMU_IS_TRUTH;
}

static size_t fmu_count(void) {
    size_t n = 0;
    while (fmu_variables[n].name) n++;
    return n;
}

#ifdef FMU_DESCRIBE

static void fmu_describe_type(size_t i) {
    const char *tag = FMI_VERSION == 2 ? "Enumeration" : "EnumerationType";
    printf(FMI_VERSION == 2 ? "  <SimpleType name=\"%s_t\"><Enumeration>" : "  <EnumerationType name=\"%s_t\">",
           fmu_variables[i].name);
    int value = 1;
    for (const char *name = fmu_variables[i].type; *(name += strspn(name, " ")); name += strcspn(name, " ")) {
        printf("<Item name=\"%.*s\" value=\"%d\"/>", (int) strcspn(name, " "), name, value++);
    }
    printf("</%s>%s\n", tag, FMI_VERSION == 2 ? "</SimpleType>" : "");
}

static void fmu_describe_variable(size_t i) {
    const fmu_variable *it = &fmu_variables[i];
    fmu_kind kind = fmu_kind_of(i);
    const char *causalities[] = {"parameter", "input", "output", "local"};
    const char *tags[] = {FMI_VERSION == 2 ? "Real" : "Float64", "Boolean", "Enumeration"};
    printf("  <%s name=\"%s\" valueReference=\"%zu\" causality=\"%s\" variability=\"%s\"%s",
           FMI_VERSION == 2 ? "ScalarVariable" : tags[kind], it->name, i, causalities[it->causality],
           it->causality == FMU_PARAMETER ? "fixed" : kind == FMU_IS_NUMBER ? "continuous" : "discrete",
           it->causality == FMU_INPUT ? "" : " initial=\"exact\"");
    if (FMI_VERSION == 2) printf("><%s", tags[kind]);
    if (kind == FMU_IS_NAME) printf(" declaredType=\"%s_t\"", it->name);
    if (kind == FMU_IS_TRUTH) printf(" start=\"%s\"", it->start ? "true" : "false");
    else printf(" start=\"%.17g\"", it->start + (kind == FMU_IS_NAME));
    puts(FMI_VERSION == 2 ? "/></ScalarVariable>" : "/>");
}

int main(void) {
    (void) fmu_outputs, (void) fmu_step;
    size_t n = fmu_count(), names = 0, outputs = 0;
    printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<fmiModelDescription fmiVersion=\"%d.0\" modelName=\"model\" "
           "%s=\"sluice-fmu\">\n<CoSimulation modelIdentifier=\"model\" canHandleVariableCommunicationStepSize=\"true\"/>\n",
           FMI_VERSION, FMI_VERSION == 2 ? "guid" : "instantiationToken");
    for (size_t i = 0; i < n; i++) {
        if (fmu_kind_of(i) != FMU_IS_NAME) continue;
        if (!names++) puts("<TypeDefinitions>");
        fmu_describe_type(i);
    }
    puts(names ? "</TypeDefinitions>\n<ModelVariables>" : "<ModelVariables>");
    for (size_t i = 0; i < n; i++) fmu_describe_variable(i);
    if (FMI_VERSION == 3) printf("  <Float64 name=\"time\" valueReference=\"%zu\" causality=\"independent\"/>\n", n);
    puts("</ModelVariables>\n<ModelStructure>");
    for (size_t i = 0; i < n; i++) {
        if (fmu_variables[i].causality != FMU_OUTPUT) continue;
        if (FMI_VERSION == 3) printf("  <Output valueReference=\"%zu\"/>\n", i);
        else printf("%s  <Unknown index=\"%zu\"/>\n", outputs++ ? "" : "<Outputs>\n", i + 1);
    }
    printf("%s</ModelStructure>\n</fmiModelDescription>\n", outputs ? "</Outputs>\n" : "");
    return 0;
}

#else

#ifdef _WIN32
#define FMU_EXPORT __declspec(dllexport)
#else
#define FMU_EXPORT __attribute__((visibility("default")))
#endif

enum { FMU_OK = 0, FMU_ERROR = 3 };
typedef enum { FMU_INSTANTIATED, FMU_INITIALISING, FMU_STEPPING, FMU_TERMINATED } fmu_phase;

#if FMI_VERSION == 2
typedef void (*fmu_logger)(void *environment, const char *name, int status, const char *category, const char *format, ...);
#else
typedef void (*fmu_logger)(void *environment, int status, const char *category, const char *message);
#endif

typedef struct {
    fmu_logger log;
    void *environment;
    fmu_phase phase;
    size_t count;
    double v[]; /* The variables, then the time. */
} fmu;

static int fmu_error(fmu *m, const char *message) {
#if FMI_VERSION == 2
    if (m->log) m->log(m->environment, "model", FMU_ERROR, "logStatusError", "%s", message);
#else
    if (m->log) m->log(m->environment, FMU_ERROR, "logStatusError", message);
#endif
    return FMU_ERROR;
}

static int fmu_reset(fmu *m) {
    m->phase = FMU_INSTANTIATED;
    for (size_t i = 0; i <= m->count; i++) m->v[i] = fmu_variables[i].start;
    return FMU_OK;
}

static fmu *fmu_new(const char *token, fmu_logger log, void *environment) {
    size_t count = fmu_count();
    fmu *m = token && !strcmp(token, "sluice-fmu") ? malloc(sizeof *m + (count + 1) * sizeof(double)) : NULL;
    if (!m) return NULL;
    *m = (fmu) {log, environment, FMU_INSTANTIATED, count};
    fmu_reset(m);
    fmu_live++;
    return m;
}

static void fmu_free(fmu *m) {
    if (m) fmu_live--;
    free(m);
}

static int fmu_move(fmu *m, fmu_phase from, fmu_phase to) {
    if (m->phase != from) return fmu_error(m, "The call is out of sequence.");
    m->phase = to;
    return FMU_OK;
}

static int fmu_advance(fmu *m, double t, double h) {
    if (m->phase != FMU_STEPPING) return fmu_error(m, "A step is out of sequence.");
    if (!(h > 0) || fabs(t - m->v[m->count]) > 1e-9 * (1 + fabs(t))) {
        return fmu_error(m, "A step must start where the last one ended, and go forward.");
    }
    fmu_outputs(m->v);
    const char *problem = fmu_step(m->v, t, h);
    m->v[m->count] = t + h;
    return problem ? fmu_error(m, problem) : FMU_OK;
}

static int fmu_get(fmu *m, const uint32_t *references, size_t n, fmu_kind kind) {
    for (size_t i = 0; i < n; i++) {
        if (references[i] > m->count || fmu_kind_of(references[i]) != kind) {
            return fmu_error(m, "No variable has that reference and type.");
        }
    }
    fmu_outputs(m->v);
    return FMU_OK;
}

static int fmu_set(fmu *m, uint32_t reference, fmu_kind kind, double value) {
    if (reference >= m->count || fmu_kind_of(reference) != kind) {
        return fmu_error(m, "No variable has that reference and type.");
    }
    if (m->phase > (fmu_variables[reference].causality == FMU_INPUT ? FMU_STEPPING : FMU_INITIALISING)) {
        return fmu_error(m, "That variable cannot be set now.");
    }
    m->v[reference] = value - (kind == FMU_IS_NAME);
    return FMU_OK;
}

/* FMI 3 passes the number of values too, which for scalars is the number of references. */
#define FMU_ACCESS(get, set, type, kind, ...) \
    FMU_EXPORT int get(fmu *m, const uint32_t *references, size_t n, type *values, ##__VA_ARGS__) { \
        if (fmu_get(m, references, n, kind)) return FMU_ERROR; \
        for (size_t i = 0; i < n; i++) values[i] = (type) (m->v[references[i]] + (kind == FMU_IS_NAME)); \
        return FMU_OK; \
    } \
    FMU_EXPORT int set(fmu *m, const uint32_t *references, size_t n, const type *values, ##__VA_ARGS__) { \
        for (size_t i = 0; i < n; i++) { \
            if (fmu_set(m, references[i], kind, (double) values[i])) return FMU_ERROR; \
        } \
        return FMU_OK; \
    }

#if FMI_VERSION == 2

typedef struct {
    fmu_logger log;
    void *allocate, *release, *step_finished, *environment;
} fmu_callbacks;

FMU_EXPORT const char *fmi2GetVersion(void) { return "2.0"; }
FMU_EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
FMU_EXPORT int fmi2SetDebugLogging(fmu *m, int on, size_t n, const char **categories) { return FMU_OK; }
FMU_EXPORT fmu *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources,
                                const fmu_callbacks *callbacks, int visible, int logging) {
    return type == 1 ? fmu_new(guid, callbacks->log, callbacks->environment) : NULL;
}
FMU_EXPORT void fmi2FreeInstance(fmu *m) { fmu_free(m); }
FMU_EXPORT int fmi2SetupExperiment(fmu *m, int has_tolerance, double tolerance, double start, int has_stop, double stop) {
    m->v[m->count] = start;
    return fmu_move(m, FMU_INSTANTIATED, FMU_INSTANTIATED);
}
FMU_EXPORT int fmi2EnterInitializationMode(fmu *m) { return fmu_move(m, FMU_INSTANTIATED, FMU_INITIALISING); }
FMU_EXPORT int fmi2ExitInitializationMode(fmu *m) { return fmu_move(m, FMU_INITIALISING, FMU_STEPPING); }
FMU_EXPORT int fmi2Terminate(fmu *m) { return fmu_move(m, FMU_STEPPING, FMU_TERMINATED); }
FMU_EXPORT int fmi2Reset(fmu *m) { return fmu_reset(m); }
FMU_EXPORT int fmi2DoStep(fmu *m, double t, double h, int no_rollback) { return fmu_advance(m, t, h); }
FMU_EXPORT int fmi2GetRealStatus(fmu *m, int kind, double *time) { return *time = m->v[m->count], FMU_OK; }
FMU_EXPORT int fmi2GetBooleanStatus(fmu *m, int kind, int *terminated) { return *terminated = 0, FMU_OK; }
FMU_ACCESS(fmi2GetReal, fmi2SetReal, double, FMU_IS_NUMBER)
FMU_ACCESS(fmi2GetBoolean, fmi2SetBoolean, int, FMU_IS_TRUTH)
FMU_ACCESS(fmi2GetInteger, fmi2SetInteger, int, FMU_IS_NAME)

#else

FMU_EXPORT const char *fmi3GetVersion(void) { return "3.0"; }
FMU_EXPORT int fmi3SetDebugLogging(fmu *m, bool on, size_t n, const char **categories) { return FMU_OK; }
FMU_EXPORT fmu *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible,
                                            bool logging, bool event_mode, bool early_return, const uint32_t *intermediate,
                                            size_t n, void *environment, fmu_logger log, void *update) {
    return event_mode ? NULL : fmu_new(token, log, environment);
}
FMU_EXPORT void fmi3FreeInstance(fmu *m) { fmu_free(m); }
FMU_EXPORT int fmi3EnterInitializationMode(fmu *m, bool has_tolerance, double tolerance, double start, bool has_stop, double stop) {
    m->v[m->count] = start;
    return fmu_move(m, FMU_INSTANTIATED, FMU_INITIALISING);
}
FMU_EXPORT int fmi3ExitInitializationMode(fmu *m) { return fmu_move(m, FMU_INITIALISING, FMU_STEPPING); }
FMU_EXPORT int fmi3Terminate(fmu *m) { return fmu_move(m, FMU_STEPPING, FMU_TERMINATED); }
FMU_EXPORT int fmi3Reset(fmu *m) { return fmu_reset(m); }
FMU_EXPORT int fmi3DoStep(fmu *m, double t, double h, bool no_rollback, bool *event, bool *terminate, bool *early, double *reached) {
    *event = *terminate = *early = false;
    *reached = t + h;
    return fmu_advance(m, t, h);
}
FMU_ACCESS(fmi3GetFloat64, fmi3SetFloat64, double, FMU_IS_NUMBER, size_t count)
FMU_ACCESS(fmi3GetBoolean, fmi3SetBoolean, bool, FMU_IS_TRUTH, size_t count)
FMU_ACCESS(fmi3GetInt64, fmi3SetInt64, int64_t, FMU_IS_NAME, size_t count)

#endif
#endif
#endif
