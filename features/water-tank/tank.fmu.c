/* The plant of tank.model, as an FMU. */
#include "sluice_fmu.h"

enum { VALVE, INFLOW, DRAIN, LEVEL };

const fmu_variable fmu_variables[] = {
    {"valve", FMU_INPUT, 0, "shut open"},
    {"inflow", FMU_PARAMETER, 1},
    {"drain", FMU_PARAMETER, 3},
    {"level", FMU_OUTPUT, 0},
    {0},
};

static void fmu_outputs(double *v) {}

static const char *fmu_step(double *v, double t, double h) {
    v[LEVEL] += h * (v[INFLOW] - v[VALVE] * v[DRAIN]);
    return NULL;
}
