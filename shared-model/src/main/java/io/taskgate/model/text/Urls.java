package io.taskgate.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Puts anyone's text into an address. */
public final class Urls {
    private Urls() {}

    /** As one segment of a path, or one name or value of a query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** As a path, whose slashes stay. */
    public static String encodePath(String path) {
        return encode(path).replace("%2F", "/");
    }
}
