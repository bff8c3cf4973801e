/* The car of car.model as an FMU, such as a modelling tool would export. */
#include "sluice_fmu.h"

enum { THROTTLE, GRADE, MASS, THRUST, DRAG, SPEED };

const fmu_variable fmu_variables[] = {
    {"throttle", FMU_INPUT, 0.25},
    {"grade", FMU_INPUT, 0},
    {"mass", FMU_PARAMETER, 1200},
    {"thrust", FMU_PARAMETER, 2400},
    {"drag", FMU_PARAMETER, 24},
    {"speed", FMU_OUTPUT, 25},
    {0},
};

static void fmu_outputs(double *v) {}

/* The inputs are held over a step, so the equation is solved exactly. */
static const char *fmu_step(double *v, double t, double h) {
    double terminal = (v[THRUST] * v[THROTTLE] - v[MASS] * 9.81 * v[GRADE]) / v[DRAG];
    v[SPEED] = terminal + (v[SPEED] - terminal) * exp(-h * v[DRAG] / v[MASS]);
    return NULL;
}
