/* The controller of pi.model as firmware: integers, in milliamperes and millivolts. */
#include <math.h>
#include <stdint.h>
#include "sluice.h"

#define SUPPLY 24000
#define KP 640 /* 2.5 V/A, in 256ths */
#define KI 32  /* 0.125 V/A a sample, in 256ths */

static int32_t integral; /* in 256ths of a millivolt */
static bool narrow;

static int32_t limit(int32_t value, int32_t most) {
    return value > most ? most : value < -most ? -most : value;
}

static int16_t current_loop(int16_t demand, int16_t current) {
    int32_t error = demand - current;
    int32_t next = limit(integral + KI * error, SUPPLY * 256);
    int32_t voltage = (KP * error + next) / 256;
    if (narrow) {
        voltage = (int16_t) voltage; /* The bug: it is narrowed to the register's width before it is limited. */
    }
    if (voltage == limit(voltage, SUPPLY)) {
        integral = next;
    }
    return (int16_t) limit(voltage, SUPPLY);
}

void sluice_start(const sluice_settings *settings) {
    narrow = settings->truth("narrow", false);
    integral = 0;
}

static int16_t convert(double amperes) {
    return (int16_t) lround(fmax(-32, fmin(32, amperes)) * 1000);
}

void sluice_sample(const sluice_signals *signals) {
    int16_t millivolts = current_loop(convert(signals->number("demand")), convert(signals->number("current")));
    signals->set_number("voltage", millivolts / 1000.0);
}
