/* Opens the drain valve at the high mark and shuts it at the low mark. */
#include "sluice.h"

static double low, high;
static bool is_open;

void sluice_start(const sluice_settings *settings) {
    low = settings->number("low", 0.55);
    high = settings->number("high", 2.45);
}

void sluice_sample(const sluice_signals *signals) {
    double level = signals->number("level");
    if (level >= high) {
        is_open = true;
    } else if (level <= low) {
        is_open = false;
    }
    signals->set_named("valve", is_open ? "open" : "shut");
}
