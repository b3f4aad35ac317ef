package io.taskgate.model.coding;

import io.taskgate.model.profile.Markup;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/**
 * A text that should be one block of reasoning between tags.
 *
 * @param block the text up to the end of the block, as it was written
 * @param inner the reasoning with its tags taken out, and the white space just inside them kept
 * @param tail what follows the block, stripped
 * @param wellFormed whether the block has exactly its two tags, spelt and placed rightly
 * @param strayTag the offset of a tag in mid-sentence, which may be a word of the text; -1 when there is none
 */
public record ThinkBlock(
        String block, String inner, String tail, boolean wellFormed, int strayTag, int openTags, int closeTags) {

    private record Tag(int start, int end, boolean closes) {}

    public static ThinkBlock parse(String text, Markup markup) {
        List<Tag> all = tagsIn(text, markup);
        int last = lastOfBlock(text, all);
        List<Tag> tags = last < 0 ? all : all.subList(0, last + 1);
        int end = last < 0 ? text.length() : tags.get(last).end();

        StringBuilder inner = new StringBuilder(end);
        int strayTag = -1;
        int copied = 0;
        for (int i = 0; i <= tags.size(); i++) {
            String piece = text.substring(copied, i < tags.size() ? tags.get(i).start() : end);
            if (!Texts.isBlank(piece)) {
                boolean fused = !inner.isEmpty()
                        && !Texts.isSpace(inner.charAt(inner.length() - 1))
                        && !Texts.isSpace(piece.charAt(0));
                inner.append(fused ? "\n" : "").append(piece);
            }
            if (i < tags.size()) {
                copied = tags.get(i).end();
                strayTag = strayTag < 0 && i != last && !atEdge(text, tags, i)
                        ? tags.get(i).start()
                        : strayTag;
            }
        }
        int closeTags = 0;
        for (Tag tag : tags) {
            closeTags += tag.closes() ? 1 : 0;
        }
        boolean wellFormed = tags.size() == 2
                && last == 1
                && text.startsWith(markup.openTag(), Texts.skipSpace(text, 0))
                && text.startsWith(markup.closeTag(), tags.get(1).start());
        return new ThinkBlock(
                text.substring(0, end),
                inner.toString(),
                Texts.strip(text.substring(end)),
                wellFormed,
                strayTag,
                tags.size() - closeTags,
                closeTags);
    }

    /** Whether the first thing in a text is an opening tag. */
    public static boolean opens(String text, Markup markup) {
        Matcher tag = markup.anyTag().matcher(text).region(Texts.skipSpace(text, 0), text.length());
        return tag.lookingAt() && tag.group(1).isEmpty();
    }

    /** Whether it holds nothing but tags and white space. */
    public boolean isEmpty() {
        return inner.isEmpty() && tail.isEmpty();
    }

    /** Whether there is reasoning whose tags are wrong, and can be put right without a guess. */
    public boolean needsMending() {
        return !wellFormed && !inner.isEmpty() && strayTag < 0;
    }

    /** The block with exactly one pair of tags, and without its tail. A tag that was missing gets its own line. */
    public String mended(Markup markup) {
        if (inner.isEmpty()) {
            return markup.emptyThink();
        }
        String afterOpen = openTags == 0 && !Texts.isSpace(inner.charAt(0)) ? "\n" : "";
        String beforeClose = closeTags == 0 && !Texts.isSpace(inner.charAt(inner.length() - 1)) ? "\n" : "";
        return markup.openTag() + afterOpen + inner + beforeClose + markup.closeTag();
    }

    /** A tag in backticks or quotes is being talked about, and does not count. */
    private static List<Tag> tagsIn(String text, Markup markup) {
        List<Tag> tags = new ArrayList<>();
        Matcher tag = markup.anyTag().matcher(text);
        for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
            if (tag.region(at, text.length()).lookingAt()) {
                tags.add(new Tag(at, tag.end(), !tag.group(1).isEmpty()));
            }
        }
        List<Tag> unquoted = new ArrayList<>();
        for (int first = 0, next = 1; first < tags.size(); first = next++) {
            while (next < tags.size()
                    && tags.get(next).start() == tags.get(next - 1).end()) {
                next++;
            }
            if (!isQuoted(text, tags.get(first).start(), tags.get(next - 1).end())) {
                unquoted.addAll(tags.subList(first, next));
            }
        }
        return unquoted;
    }

    private static boolean isQuoted(String text, int start, int end) {
        return start > 0
                && end < text.length()
                && text.charAt(start - 1) == text.charAt(end)
                && "`\"'".indexOf(text.charAt(end)) >= 0;
    }

    /** The closing tag that ends the text, or else the first one with something other than a tag after it. */
    private static int lastOfBlock(String text, List<Tag> tags) {
        int last = tags.size() - 1;
        if (last >= 0
                && tags.get(last).closes()
                && Texts.skipSpace(text, tags.get(last).end()) == text.length()) {
            return last;
        }
        return IntStream.range(0, tags.size())
                .filter(i -> tags.get(i).closes() && !adjoinsNext(text, tags, i))
                .findFirst()
                .orElse(-1);
    }

    private static boolean atEdge(String text, List<Tag> tags, int i) {
        Tag tag = tags.get(i);
        int before = Texts.skipSpaceBack(text, tag.start());
        int after = Texts.skipSpace(text, tag.end());
        return before == 0
                || after == text.length()
                || text.substring(before, tag.start()).contains("\n")
                || text.substring(tag.end(), after).contains("\n")
                || adjoinsNext(text, tags, i)
                || (i > 0 && adjoinsNext(text, tags, i - 1));
    }

    private static boolean adjoinsNext(String text, List<Tag> tags, int i) {
        return i + 1 < tags.size()
                && Texts.skipSpace(text, tags.get(i).end()) == tags.get(i + 1).start();
    }
}
