package org.lisdiscovery.notices;

/**
 * A Maven artifact that is shipped as a jar or inside one.
 *
 * @param version empty if the jar that embeds the library does not say
 */
record Library(String group, String artifact, String version) {
    /** Reads {@code GROUP:ARTIFACT}. */
    static Library of(String name, String version) {
        String[] parts = name.split(":", 2);
        return new Library(parts[0], parts[1], version);
    }

    boolean isOurs() {
        return group.equals("org.lisdiscovery");
    }

    String packageUrl() {
        return "pkg:maven/" + group + "/" + artifact + (version.isEmpty() ? "" : "@" + version);
    }

    @Override
    public String toString() {
        return (group + ":" + artifact + " " + version).strip();
    }
}
