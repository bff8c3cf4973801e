/* Opens the drain valve at the high mark and shuts it at the low mark, as an FMU. */
#include "sluice_fmu.h"

enum { LOW, HIGH, LEVEL, VALVE, WAS_OPEN };

const fmu_variable fmu_variables[] = {
    {"low", FMU_PARAMETER, 0.55},
    {"high", FMU_PARAMETER, 2.45},
    {"level", FMU_INPUT, 0},
    {"valve", FMU_OUTPUT, 0, "shut open"},
    {"was_open", FMU_LOCAL, 0, FMU_TRUTH},
    {0},
};

static void fmu_outputs(double *v) {
    v[VALVE] = v[LEVEL] >= v[HIGH] || (v[WAS_OPEN] && v[LEVEL] > v[LOW]);
}

static const char *fmu_step(double *v, double t, double h) {
    v[WAS_OPEN] = v[VALVE];
    return NULL;
}
