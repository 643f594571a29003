package org.lisdiscovery.features;

/** Writes the shipped file for a PID. No key is commented out, as Karaf overrides only keys that are there. */
final class CfgFile {
    private static final int WIDTH = 100;

    private CfgFile() {}

    static String of(Metatype metatype) {
        StringBuilder file = new StringBuilder(comment(metatype.name())).append(comment(metatype.description()));
        if (metatype.factory()) {
            file.append(comment("This example is not in use. Copy it to " + metatype.pid()
                    + "-NAME.cfg, with a NAME of your own for each copy."));
        }
        for (Key key : metatype.keys()) {
            file.append('\n')
                    .append(comment(key.name() + (key.accepts().isEmpty() ? "" : " (" + key.accepts() + ")")))
                    .append(comment(key.description()))
                    .append((key.id() + " = " + key.defaultValue().replace("\\", "\\\\")).strip())
                    .append('\n');
        }
        return file.toString();
    }

    private static String comment(String text) {
        if (text.isBlank()) {
            return "";
        }
        StringBuilder lines = new StringBuilder();
        StringBuilder line = new StringBuilder("#");
        // ASCII reads the same in Karaf, which assumes Latin-1, and in any editor.
        for (String word : text.replace("§", "section ").strip().split("\\s+")) {
            if (line.length() + 1 + word.length() > WIDTH) {
                lines.append(line).append('\n');
                line = new StringBuilder("#");
            }
            line.append(' ').append(word);
        }
        return lines.append(line).append('\n').toString();
    }
}
