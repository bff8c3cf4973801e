package dev.sluice.source.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.trajectory.Sample;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class FormatsTest {
    private static final String LVM = "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n";

    private static Log open(byte[] bytes, Conventions conventions) {
        return Log.open(new ByteArrayInputStream(bytes), "run", LogLayout.NONE.with(conventions));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return packed.toByteArray();
    }

    private static String segment(String time, String x0, String rows) {
        return "\t\nChannels\t1\t\nDate\t2026/03/04\t\nTime\t" + time + "\t\nX0\t" + x0
                + "\t\nDelta_X\t0,5\t\n***End_of_Header***\t\t\nX_Value\tF\tComment\n" + rows;
    }

    @Test
    void gzip_is_unpacked_and_a_cut_archive_ends_in_a_missing_row() throws IOException {
        byte[] whole = gzip("t,x\n0,1\n1,2\n");
        assertThat(Replay.of(open(whole, Conventions.NONE)).values("x")).containsExactly(1.0, 2.0);
        Replay cut = Replay.of(open(Arrays.copyOf(whole, whole.length - 6), Conventions.NONE));
        assertThat(cut.samples().get(2).values()[1]).isNaN();
        assertThat(cut.log().problems().get(0).message()).contains("gzip archive is cut off");
    }

    @Test
    void json_lines_give_dotted_names_and_omitted_keys_are_missing_unless_held() {
        String text =
                "{\"t\":5,\"a\":{\"b\":1.5},\"v\":\"shut\"}\n{\"v\":\"open\",\"t\":6}\noops\n{\"t\":7,\"a\":{\"b\":2";
        Replay replay = Replay.of(text);
        assertThat(replay.times()).containsExactly(0, 1, 1, 1);
        assertThat(replay.values("a.b")).startsWith(1.5);
        assertThat(replay.values("v")).startsWith("shut", "open");
        assertThat(replay.problemLines()).containsExactly(2L, 3L, 4L);
        assertThat(Replay.of(text, LogLayout.NONE.with(Conventions.NONE.holding()))
                        .values("a.b"))
                .startsWith(1.5, 1.5);
    }

    @Test
    void json_lines_may_be_fenced_or_listed() {
        Replay replay = Replay.of("```json\n[\n{\"t\":0,\"x\":1},\n{\"t\":1,\"x\":2,}\n]\n```\n");
        assertThat(replay.values("x")).containsExactly(1.0, 2.0);
        assertThat(replay.problemLines()).isEmpty();
    }

    @Test
    void labview_segments_are_placed_by_x0_or_else_by_their_time() {
        Replay replay = Replay.of(LVM
                + segment("10:00:00,25", "0", "\t1,5\tstart\n\t2,5\n")
                + segment("10:00:00,25", "2,0E+0", "\t3,5\n")
                + segment("10:00:10,5", "0", "\t4,5\n\t5,5\n"));
        assertThat(replay.times()).containsExactly(0, 0.5, 2, 10.25, 10.75);
        assertThat(replay.values("F")).containsExactly(1.5, 2.5, 3.5, 4.5, 5.5);
        assertThat(replay.problemLines()).isEmpty();
        assertThat(Replay.of(LVM + segment("10:00:00", "0", "1,0\t1\n1,25\t2\n"))
                        .times())
                .containsExactly(0, 0.25);
    }

    @Test
    void a_period_may_be_stated_in_a_column_or_above_the_header() {
        Replay replay = Replay.of("u,y,Ts\n3,1,4\n2,1,\n5,1,\n");
        assertThat(replay.times()).containsExactly(0, 4, 8);
        assertThat(replay.problemLines()).isEmpty();
        assertThat(Replay.of("# Sample rate: 2 kHz\nu,y\n3,1\n2,1\n").times()).containsExactly(0, 0.0005);
        assertThat(Replay.of("Sample interval (ms);20\nu;y;z\n3;1;1\n2;1;1\n").times())
                .containsExactly(0, 0.02);
    }

    @Test
    void a_named_code_page_is_used() {
        byte[] bytes = "t;\u0443\u0440\n0;1\n".getBytes(Charset.forName("windows-1251"));
        assertThat(Replay.of(open(bytes, Conventions.NONE.withEncoding("cp1251", Replay.STEP)))
                        .values("\u0443\u0440"))
                .containsExactly(1.0);
    }

    @Test
    void a_time_zone_settles_both_changes_of_the_clocks() {
        LogLayout berlin = LogLayout.NONE.with(Conventions.NONE.withZone("Europe/Berlin", Replay.STEP));
        String autumn = "time,x\n2026-10-25 02:30,1\n2026-10-25 02:00,1\n2026-10-25 02:30,1\n2026-10-25 03:00,1\n";
        assertThat(Replay.of(autumn, berlin).times()).containsExactly(0, 1800, 3600, 5400);
        assertThat(Replay.of("time,x\n2026-03-29 01:59,1\n2026-03-29 03:00,1\n", berlin)
                        .times())
                .containsExactly(0, 60);
        assertThatThrownBy(() -> Replay.of(autumn)).hasMessageContaining("the time zone is");
    }

    @Test
    void gaps_and_jitter_are_noted_with_their_lines() {
        assertThat(Replay.of("t,x\n0,1\n1,1\n2,1\n3,1\n4.25,1\n9.25,1\n").log().notes())
                .anyMatch(note -> note.contains("gap: 5 s before line 7"))
                .anyMatch(note -> note.contains("1.25 s before line 6"));
    }

    @Test
    void a_cell_too_narrow_for_its_spreadsheet_is_no_comment() {
        Replay replay = Replay.of("t,x\n0,1\n########,9\n##########\n# 2,9\n3,1\n");
        assertThat(replay.problemLines()).containsExactly(3L);
        assertThat(replay.log().notes()).anyMatch(note -> note.startsWith("2 lines from line 4 on start with #"));
    }

    @Test
    void points_that_can_only_be_for_thousands_are_not_taken_for_decimals() {
        assertThatThrownBy(() -> Replay.of("t;rpm\n0;950\n1;1.250\n")).hasMessageContaining("the decimal mark is");
        assertThat(Replay.of("t;kPa\n0;100\n1;101.325\n").values("kpa")).containsExactly(100.0, 101.325);
    }

    @Test
    void a_followed_stream_goes_on_past_bad_lines() {
        String text = "t,x\n0,1\n2,2\n1,3\n\"oops\nt,x\n" + "3,4\n".repeat(1000) + "9".repeat(3 << 20) + "\n4,5\n";
        Log log = open(text.getBytes(StandardCharsets.UTF_8), Conventions.NONE);
        Replay replay = new Replay(log, new ArrayList<>());
        List<Long> lines = new ArrayList<>();
        log.follow(replay, problem -> lines.add(problem.line()));
        assertThat(lines).containsExactly(5L, 1007L);
        assertThat(replay.samples()).last().extracting(Sample::time).isEqualTo(4.0);
    }

    @Test
    void a_header_that_reorders_the_columns_is_refused() {
        assertThatThrownBy(() -> Replay.of("t,x,y\n0,1,2\n1,1,2\nt,y,x\n2,2,1\n3,2,1\n"))
                .hasMessageContaining("differs");
    }

    @Test
    void a_point_that_may_set_thousands_apart_is_noted_among_semicolons() {
        Replay replay = Replay.of("t;x;y\n0;1.250;0.125\n1;2.375;1.250\n");
        assertThat(replay.values("x")).containsExactly(1.25, 2.375);
        assertThat(replay.log().notes())
                .filteredOn(note -> note.contains("thousands"))
                .singleElement()
                .asString()
                .startsWith("\"1.250\" in the column \"x\"");
    }

    @Test
    void one_column_of_decimal_commas_makes_such_a_point_ambiguous() {
        assertThatThrownBy(() -> Replay.of("t;a;b;x\n0.5;0.5;1,5;1.250\n1.5;0.5;2,5;2.375\n"))
                .hasMessageContaining("\"1.250\" is ambiguous");
    }
}
