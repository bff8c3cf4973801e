package dev.sluice.model.spaceex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceExTest {
    /** The float may open the valve anywhere from a level of 2 to 3, and shuts it at 1. */
    private static final String CISTERN = """
            <?xml version="1.0" encoding="iso-8859-1"?>
            <sspaceex xmlns="http://www-verimag.imag.fr/xml-namespaces/sspaceex" version="0.2">
            <component id="basin"><note>Größe</note>
              <param name="h" type="real"/><param name="q" type="real" dynamics="const"/>
              <param name="n" type="real" local="true"/><param name="flip" type="label"/>
              <location id="1" name="filling"><flow>h' == q</flow></location>
              <location id="2" name="draining"><flow>h' == -q</flow></location>
              <transition source="1" target="2"><label>flip</label><assignment>n := n + 1</assignment></transition>
              <transition source="2" target="1"><label>flip</label></transition>
            </component>
            <component id="float">
              <param name="h" type="real" controlled="false"/><param name="flip" type="label"/>
              <location id="1" name="low"><invariant>0 &lt;= h &lt;= 3</invariant></location>
              <location id="2" name="high"><invariant>h &gt;= 1</invariant></location>
              <transition source="1" target="2"><label>flip</label><guard>h &gt;= 2</guard></transition>
              <transition source="2" target="1"><label>flip</label><guard>h &lt;= 1</guard></transition>
            </component>
            <component id="cistern">
              <param name="level" type="real"/><param name="flip" type="label"/>
              <bind component="basin" as="b"><map key="h">level</map><map key="q">1</map><map key="flip">flip</map></bind>
              <bind component="float" as="f"><map key="h">level</map><map key="flip">flip</map></bind>
            </component>
            </sspaceex>
            """;

    private static final String START = """
            system = cistern
            initially = "level == 0 & n == 0 &
                loc(b) == filling & loc(f) == low" # empty
            """;

    @TempDir
    Path folder;

    private Path write(String model, String configuration) throws IOException {
        Files.writeString(folder.resolve("m.cfg"), configuration);
        return Files.writeString(folder.resolve("m.xml"), model);
    }

    private Path single(String body, String initially) throws IOException {
        return write(
                "<sspaceex><component id='c'><param name='x'/><param name='w'/><param name='k' dynamics='const'/>"
                        + "<param name='u' controlled='false'/>\n" + body + "</component></sspaceex>",
                "system = c\ninitially = " + initially);
    }

    private Cli check(String steps) throws IOException {
        return Cli.check(folder, Files.writeString(folder.resolve("a.feature"), "Feature: F\nScenario: S\n" + steps));
    }

    private void expect(int exit, String steps) throws IOException {
        Cli cli = check(steps);
        assertThat(cli.exit()).as(cli.out() + cli.err()).isEqualTo(exit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n := n + 1", "n = n + 1", "n' == n + 1"})
    void an_invariant_forces_all_who_share_a_label_to_switch(String assignment) throws IOException {
        Simulated run = Simulated.of(write(CISTERN.replace("n := n + 1", assignment), START), "8s", "2s");
        assertThat(run.column("level")).containsExactly("0", "2", "2", "2", "2");
        assertThat(run.column("n")).containsExactly("0", "0", "1", "1", "2");
        assertThat(run.column("b.mode")).containsExactly("filling", "filling", "draining", "filling", "draining");
        assertThat(run.column("f.mode")).containsExactly("low", "low", "high", "low", "high");
    }

    @Test
    void an_asap_transition_is_taken_at_once() throws IOException {
        String eager = CISTERN.replace(
                "target=\"2\"><label>flip</label><guard>", "target=\"2\" asap=\"true\"><label>flip</label><guard>");
        assertThat(Simulated.of(write(eager, START), "2.5s", "2.5s").last("level"))
                .isCloseTo(1.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "ISO-8859-1,false"})
    void a_resaved_model_gives_the_same_run(String encoding, boolean marked) throws IOException {
        Path model = write(CISTERN, START);
        String clean = Simulated.of(model, "8s", "1s").cli().out();
        for (Path file : new Path[] {model, folder.resolve("m.cfg")}) {
            Files.writeString(
                    file,
                    (marked ? "\ufeff" : "") + Files.readString(file).replace("\n", "\r\n"),
                    Charset.forName(encoding));
        }
        assertThat(Simulated.of(model, "8s", "1s").cli().out()).isEqualTo(clean).contains("draining");
    }

    @Test
    void a_search_finds_the_early_switch_that_a_simulation_does_not_take() throws IOException {
        write(CISTERN, START);
        String steps = "Given the plant \"m.xml\"\nWhen it runs for 2.9 s%s\nThen always n == 0\n";
        expect(0, steps.formatted(""));
        expect(1, steps.formatted(", searching up to 60 runs"));
    }

    @Test
    void a_search_explores_disturbances_and_start_locations() throws IOException {
        single(
                "<location id='1' name='a'><invariant>-1 &lt;= w &lt;= 1</invariant><flow>x' == w</flow></location>"
                        + "<location id='2' name='b'><flow>x' == 0</flow></location>",
                "x == 0");
        for (String requirement : new String[] {"x < 0.5", "c.mode == a"}) {
            String steps = "Given the plant \"m.xml\"\nWhen it runs for 1 s%s\nThen always " + requirement + "\n";
            expect(0, steps.formatted(""));
            expect(1, steps.formatted(", searching up to 60 runs"));
        }
    }

    @ParameterizedTest
    @CsvSource({"the samples refine,2.5,0", "the samples refine,1.5,1", "the run refines,2.5,0", "the run refines,3.5,1"
    })
    void it_serves_as_an_abstract_specification(String refines, double top, int exit) throws IOException {
        write(CISTERN, "system = nothing");
        Files.writeString(folder.resolve("other.cfg"), START);
        Files.writeString(folder.resolve("p.model"), """
                var y = 0
                mode filling
                  y' = 1
                  when y >= %s goto draining
                mode draining
                  y' = -1
                  when y <= 1 goto filling
                """.formatted(top));
        expect(exit, """
                Given the plant "p.model"
                And the plant is sampled every 0.2 s
                And the abstract model "m.xml" is configured by "other.cfg"
                When it runs for 6 s
                Then %s "m.xml" where:
                  \"""
                  y == abstract.level
                  mode == abstract.b.mode
                  \"""
                """.formatted(refines));
    }

    @Test
    void a_controller_drives_an_uncontrolled_variable_of_a_plant_with_another_configuration() throws IOException {
        single("<location id='1'><invariant>w == 2 * x</invariant><flow>x' == k * u</flow></location>", "x == 9");
        Files.writeString(folder.resolve("other.cfg"), "system = c\ninitially = x == 0");
        Files.writeString(folder.resolve("c.model"), "input w\noutput u = if w < 5.9 then 1 else 0\n");
        String steps = """
                Given the plant "m.xml" with "other.cfg"
                And the controller "c.model" sampled every 1 s
                %s
                When it runs for 5 s
                Then always x <= 3
                And eventually w == 6
                """;
        expect(0, steps.formatted("And the parameter k is 1.5"));
        expect(1, steps.formatted("And the parameter k is 2"));
        Cli unset = check(steps.formatted(""));
        assertThat(unset.out() + unset.err()).contains("The constant k has no value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            n := n + 1    | n' &gt;= 0                 | m.xml:8  | Not supported: an assignment
            h' == -q      | h' + n' == q               | m.xml:7  | Not supported: a flow
            h' == -q      | h' &lt;= q                 | m.xml:7  | Not supported: a rate
            h' == -q      | h' == -t                   | m.xml:7  | no <param> "t"
            local="true"  | d1="3"                     | m.xml:5  | Not supported: a vector
            <note>Größe</note> | <reset/>              | m.xml:3  | Not supported: <reset>
            target="1"    | target="1" priority="2"    | m.xml:9  | priority
            "float" as    | "cistern" as               | m.xml:21 | no <param> "h"
            <sspaceex xm  | <!DOCTYPE a><sspaceex xm   | m.xml:2  | DOCTYPE
            level == 0    | level + n == 0             | m.cfg:2  | Not supported: a start set
            n == 0 &      | ~~                         | m.xml:5  | n has no start value
            == low        | == lo                      | m.cfg:3  | no location "lo"
            """)
    void what_cannot_be_read_is_named_with_its_line(String from, String to, String place, String problem)
            throws IOException {
        Cli cli = Simulated.of(write(CISTERN.replace(from, to), START.replace(from, to)), "1s", "1s")
                .cli();
        assertThat(cli.exit()).isNotZero();
        assertThat(cli.err()).contains(place + ":", problem);
    }

    @Test
    void a_search_explores_a_bounded_input_that_nothing_sets() throws IOException {
        single(
                "<location id='1'><invariant>1 &lt;= u &lt;= 3</invariant><flow>x' == u</flow></location>",
                "0 <= x <= 0.1");
        String steps = "Given the plant \"m.xml\"\n%sWhen it runs for 1 s%s\nThen always x < 2.5\n";
        expect(0, steps.formatted("", ""));
        expect(1, steps.formatted("", ", searching up to 30 runs"));
        expect(0, steps.formatted("And the input u is 2\n", ", searching up to 10 runs"));
    }

    @Test
    void a_product_past_the_limit_is_refused() throws IOException {
        StringBuilder binds = new StringBuilder();
        for (int i = 0; i < 12; i++) {
            binds.append("<bind component='float' as='f" + i + "'><map key='flip'>flip</map></bind>");
        }
        Path model = write(CISTERN.replace("<bind component=\"float\"", binds + "<bind component=\"float\""), START);
        assertThat(Simulated.of(model, "1s", "1s").cli().err()).contains("limit of 500");
    }
}
