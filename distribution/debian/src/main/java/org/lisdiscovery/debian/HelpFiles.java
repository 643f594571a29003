package org.lisdiscovery.debian;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.lisdiscovery.cli.Main;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the manual page and the bash completion, both from picocli's model of the command. */
public final class HelpFiles {
    private HelpFiles() {}

    /** Takes the directory that becomes {@code /usr/share}, the version, and the time of the build. */
    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandLine lis = Main.commandLine(System.out, System.out);

        // Bash sources the file, so it is no program.
        String completion = AutoComplete.bash("lis", lis).replaceFirst("^#!.*\n", "");
        Files.writeString(
                Files.createDirectories(share.resolve("bash-completion/completions"))
                        .resolve("lis"),
                completion);

        String page = ManualPage.of(lis.getCommandSpec(), arguments[1], arguments[2].replaceFirst("T.*", ""));
        Path file = Files.createDirectories(share.resolve("man/man1")).resolve("lis.1.gz");
        // Debian's policy asks for gzip -9, which the JDK's stream cannot write into the header.
        GzipParameters best = new GzipParameters();
        best.setCompressionLevel(Deflater.BEST_COMPRESSION);
        try (OutputStream out = new GzipCompressorOutputStream(Files.newOutputStream(file), best)) {
            out.write(page.getBytes(StandardCharsets.UTF_8));
        }
    }
}
