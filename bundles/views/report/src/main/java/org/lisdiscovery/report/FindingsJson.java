package org.lisdiscovery.report;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.util.List;

/** The check of a places file for programs, as one object on one line. Keys are never renamed. */
public final class FindingsJson {
    private FindingsJson() {}

    public static String of(String file, boolean usable, int places, List<Group> groups) {
        JsonStringWriter json = JsonWriter.string()
                .object()
                .value("file", file)
                .value("usable", usable)
                .value("places", places);
        for (Group group : groups) {
            json.array(group.key());
            for (Item item : group.items()) {
                json.object()
                        .value("row", item.row() == 0 ? null : Integer.valueOf(item.row()))
                        .value("column", item.column().isEmpty() ? null : item.column())
                        .value("text", item.text())
                        .end();
            }
            json.end();
        }
        json.object("counts");
        groups.forEach(group -> json.value(group.key(), group.count()));
        return json.end().end().done();
    }

    /**
     * The findings of one kind.
     *
     * @param count how many there are, which may be more than are listed
     */
    public record Group(String key, int count, List<Item> items) {}

    /** One finding. Row 0 and an empty column stand for none. */
    public record Item(int row, String column, String text) {}
}
