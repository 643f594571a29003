package org.lisdiscovery.sip.proxy.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.lisdiscovery.common.sip.HeaderValue;

/**
 * A request or a response. Its text has one char for each byte, so that what is not touched leaves as it came, in any
 * encoding. Headers are asked for by their {@linkplain HeaderLine#key() key}. Content-Length is not among them: it is
 * written from the body. Not thread-safe.
 */
public final class Message {
    private final String method;
    private final int status;
    private final List<HeaderLine> fields;
    private String uriOrReason;
    private byte[] body = {};

    Message(String method, int status, String uriOrReason, List<HeaderLine> fields) {
        this.method = method;
        this.status = status;
        this.uriOrReason = uriOrReason;
        this.fields = fields;
    }

    public static Message request(String method, String uri) {
        return new Message(method, 0, uri, new ArrayList<>());
    }

    /** Returns a copy that shares the lines and the body, neither of which is ever changed. */
    public Message copy() {
        return new Message(method, status, uriOrReason, new ArrayList<>(fields)).body(body);
    }

    public boolean isRequest() {
        return status == 0;
    }

    /** Returns whether this is a request with that method, or a response to one. */
    public boolean is(String wanted) {
        return method().equals(wanted);
    }

    public String method() {
        if (isRequest()) {
            return method;
        }
        String cseq = first("cseq");
        return cseq.substring(digits(cseq)).trim();
    }

    public int status() {
        return status;
    }

    public String uri() {
        return uriOrReason;
    }

    public void uri(String uri) {
        uriOrReason = uri;
    }

    /** Returns the number in CSeq. */
    public String sequence() {
        String cseq = first("cseq");
        return cseq.substring(0, digits(cseq));
    }

    /** Returns the tag in To, which a request has only inside a dialog; or an empty string. */
    public String toTag() {
        return tag("to");
    }

    /** Returns the tag in From, or an empty string. */
    public String fromTag() {
        return tag("from");
    }

    public boolean isInDialog() {
        return !toTag().isEmpty();
    }

    /** Returns whether Supported has an option tag. */
    public boolean supports(String option) {
        return values("supported").stream().anyMatch(option::equalsIgnoreCase);
    }

    public List<HeaderLine> fields() {
        return Collections.unmodifiableList(fields);
    }

    /** Returns the value of the first such header, or an empty string. */
    public String first(String key) {
        int index = indexOf(key);
        return index < 0 ? "" : fields.get(index).value();
    }

    /** Returns the value of the first such header as a number; -1 if it is none, or there is no such header. */
    public int number(String key) {
        return HeaderValue.number(first(key));
    }

    /** Returns the values of a header that is a list, in a new list that may be changed. */
    public List<String> values(String key) {
        List<String> values = new ArrayList<>(4);
        for (HeaderLine field : fields) {
            if (field.key().equals(key)) {
                values.addAll(HeaderValue.items(field.value()));
            }
        }
        return values;
    }

    /** Returns the whole value of each header of a name, commas and all. */
    public List<String> lines(String name) {
        String key = HeaderLine.keyOf(name);
        return fields.stream()
                .filter(field -> field.key().equals(key))
                .map(HeaderLine::value)
                .toList();
    }

    /** Replaces all headers of a name, where the first one stood. */
    public void set(String name, List<String> values) {
        String key = HeaderLine.keyOf(name);
        int index = placeOf(key);
        removeAll(key);
        for (String value : values) {
            fields.add(index++, HeaderLine.of(name, value));
        }
    }

    /** Adds a header before any others of its name. */
    public void addFirst(String name, String value) {
        HeaderLine field = HeaderLine.of(name, value);
        fields.add(placeOf(field.key()), field);
    }

    /** Adds a header after all others. */
    public Message add(String name, String value) {
        fields.add(HeaderLine.of(name, value));
        return this;
    }

    /** Adds another message's headers with these keys, in their order there. */
    public Message addFrom(Message other, String... keys) {
        List<String> wanted = Arrays.asList(keys);
        for (HeaderLine field : other.fields) {
            if (wanted.contains(field.key())) {
                fields.add(field);
            }
        }
        return this;
    }

    public void remove(String name) {
        removeAll(HeaderLine.keyOf(name));
    }

    /** Returns the body itself, which must not be changed. */
    public byte[] body() {
        return body;
    }

    public Message body(byte[] bytes) {
        body = bytes;
        return this;
    }

    /** Returns about how many bytes it has on the wire. */
    public int size() {
        int size = 64 + uriOrReason.length() + body.length;
        for (HeaderLine field : fields) {
            size += field.line().length() + 2;
        }
        return size;
    }

    /** Returns about how many bytes of heap it takes. */
    public int weight() {
        return size() + 130 * fields.size();
    }

    public byte[] bytes() {
        StringBuilder head = new StringBuilder(size() - body.length);
        if (isRequest()) {
            head.append(method).append(' ').append(uriOrReason).append(" SIP/2.0\r\n");
        } else {
            head.append("SIP/2.0 ")
                    .append(status)
                    .append(' ')
                    .append(uriOrReason)
                    .append("\r\n");
        }
        for (HeaderLine field : fields) {
            head.append(field.line()).append("\r\n");
        }
        head.append("Content-Length: ").append(body.length).append("\r\n\r\n");
        byte[] bytes = Arrays.copyOf(head.toString().getBytes(ISO_8859_1), head.length() + body.length);
        System.arraycopy(body, 0, bytes, head.length(), body.length);
        return bytes;
    }

    private String tag(String key) {
        int index = indexOf(key);
        return index < 0 ? "" : fields.get(index).tag();
    }

    private void removeAll(String key) {
        fields.removeIf(field -> field.key().equals(key));
    }

    private int indexOf(String key) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).key().equals(key)) {
                return i;
            }
        }
        return -1;
    }

    /** A new name goes right below the Vias, where the next proxy finds it soonest (RFC 3261 §7.3.1). */
    private int placeOf(String key) {
        int index = indexOf(key);
        if (index < 0) {
            index = 0;
            while (index < fields.size() && fields.get(index).key().equals("via")) {
                index++;
            }
        }
        return index;
    }

    private static int digits(String text) {
        int count = 0;
        while (count < text.length() && text.charAt(count) >= '0' && text.charAt(count) <= '9') {
            count++;
        }
        return count;
    }
}
