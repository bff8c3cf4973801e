/* Opens the drain valve at the high mark and shuts it at the low mark. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const double LOW = 0.55;
static const double HIGH = 2.45;

int main(void) {
    char line[4096];
    bool open = false;
    while (fgets(line, sizeof line, stdin)) {
        /* Sluice writes a flat object with no spaces, so a field can be found without a JSON library. */
        const char *field = strstr(line, "\"level\":");
        double level;
        if (!field || sscanf(field, "\"level\":%lf", &level) != 1) {
            fprintf(stderr, "no level in %s", line);
            return 1;
        }
        if (level >= HIGH) {
            open = true;
        } else if (level <= LOW) {
            open = false;
        }
        printf("{\"valve\":\"%s\"}\n", open ? "open" : "shut");
        fflush(stdout);
    }
    return 0;
}
