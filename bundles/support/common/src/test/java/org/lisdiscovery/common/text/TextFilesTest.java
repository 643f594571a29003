package org.lisdiscovery.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "ISO-8859-1, false"
    })
    void everyEncodingGivesTheSameText(String encoding, boolean marked) {
        String text = "street = Müllerstraße";
        byte[] bytes = ((marked ? Character.toString(0xFEFF) : "") + text).getBytes(Charset.forName(encoding));

        assertThat(TextFiles.decode(bytes)).isEqualTo(text);
    }

    @Test
    void oneLatin1ByteDoesNotGarbleAUtf8File() {
        byte[] mixed = {'K', (byte) 0xC3, (byte) 0xB6, 'l', 'n', ' ', 'c', 'a', 'f', (byte) 0xE9};

        assertThat(TextFiles.decode(mixed)).isEqualTo("Köln café");
    }

    @Test
    void missingFileIsNamed(@TempDir Path directory) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextFiles.read(directory.resolve("absent.pem")))
                .withMessageEndingWith("absent.pem does not exist");
    }
}
