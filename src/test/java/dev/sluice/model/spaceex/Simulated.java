package dev.sluice.model.spaceex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What {@code sluice simulate} printed. */
record Simulated(Cli cli) {
    static Simulated of(Path model, String duration, String period, Object... more) {
        List<Object> args = new ArrayList<>(List.of("simulate", model, "--for", duration, "--every", period));
        args.addAll(List.of(more));
        return new Simulated(Cli.run(args.toArray()));
    }

    List<String> column(String name) {
        List<List<String>> rows =
                cli.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        assertThat(rows).as(cli.err()).isNotEmpty();
        assertThat(rows.get(0)).contains(name);
        int index = rows.get(0).indexOf(name);
        return rows.stream().skip(1).map(row -> row.get(index)).toList();
    }

    double last(String name) {
        List<String> column = column(name);
        return Double.parseDouble(column.get(column.size() - 1));
    }
}
