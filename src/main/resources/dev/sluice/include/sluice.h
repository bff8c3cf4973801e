/* A controller in C or C++ for Sluice. Define sluice_sample, and sluice_start if there are parameters. Nothing is linked. */
#ifndef SLUICE_H
#define SLUICE_H
#include <stdbool.h>

#ifdef _WIN32
#define SLUICE_EXPORT __declspec(dllexport)
#define SLUICE_ONCE __declspec(selectany)
#else
#define SLUICE_EXPORT __attribute__((visibility("default")))
#define SLUICE_ONCE __attribute__((weak))
#endif
#ifdef __cplusplus
extern "C" {
#endif

/* The scenario's parameters. Valid only during sluice_start. */
typedef struct sluice_settings {
    double period; /* seconds */
    double (*number)(const char *parameter, double by_default);
    bool (*truth)(const char *parameter, bool by_default);
    const char *(*named)(const char *parameter, const char *by_default);
} sluice_settings;

/* The plant at one sample. Valid only during sluice_sample; the text of a named value lasts for the run. */
typedef struct sluice_signals {
    double time, period; /* seconds */
    double (*number)(const char *signal);
    bool (*truth)(const char *signal);
    const char *(*named)(const char *signal);
    void (*set_number)(const char *input, double value);
    void (*set_truth)(const char *input, bool value);
    void (*set_named)(const char *input, const char *value);
} sluice_signals;

SLUICE_EXPORT void sluice_start(const sluice_settings *settings);
SLUICE_EXPORT void sluice_sample(const sluice_signals *signals);

/* Tells Sluice which layout of the above the library was built for. */
SLUICE_EXPORT SLUICE_ONCE int sluice_header_version = 1;

#ifdef __cplusplus
}
#endif
#endif
