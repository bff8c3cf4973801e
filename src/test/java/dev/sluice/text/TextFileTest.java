package dev.sluice.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicode_is_read_with_or_without_a_mark(String encoding) {
        for (String text : List.of("20 \u00b0C \ud83d\ude00\n".repeat(3000), "# \u6c34\u69fd\nvar x = 1\n", "ab", "")) {
            assertThat(TextFile.decode(text.getBytes(Charset.forName(encoding)), "a"))
                    .isEqualTo(text);
            assertThat(TextFile.decode(("\ufeff" + text).getBytes(Charset.forName(encoding)), "a"))
                    .isEqualTo(text);
        }
    }

    @Test
    void a_legacy_file_gets_plain_spaces_and_line_ends() {
        byte[] saved = "1\u00a0\u20ac\r\n2 \u00b0C\r3\n".getBytes(Charset.forName("windows-1252"));
        assertThat(TextFile.decode(saved, "a")).isEqualTo("1 \u20ac\n2 \u00b0C\n3\n");
    }

    @Test
    void a_stray_byte_does_not_spoil_the_rest() {
        byte[] saved = {(byte) 0xc2, (byte) 0xb0, 'C', ' ', (byte) 0xe9};
        assertThat(TextFile.decode(saved, "a")).isEqualTo("\u00b0C \u00e9");
    }

    @Test
    void what_is_not_a_text_file_is_refused(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("tank.model"), new byte[] {'P', 'K', 3, 4, 20, 0});
        assertThatThrownBy(() -> TextFile.read(file, "a")).hasMessageContaining("zip archive");
        assertThatThrownBy(() -> TextFile.read(folder, "a")).hasMessageContaining("folder");
        assertThatThrownBy(() -> TextFile.read(folder.resolve("tnak.model"), "a"))
                .hasMessageContaining("Did you mean \"tank.model\"?");
        Files.write(file, new byte[(16 << 20) + 1]);
        assertThatThrownBy(() -> TextFile.read(file, "a")).hasMessageContaining("limit of 16 MB");
    }
}
