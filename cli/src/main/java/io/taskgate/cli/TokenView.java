package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.cli.Terminal.Style;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Texts;
import io.taskgate.model.tokens.ChatMl;
import io.taskgate.model.tokens.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One sequence that a record is trained as, token by token.
 *
 * @param label the candidate that it ends with; empty when the record has none
 * @param limit 0 when there is none
 */
record TokenView(String label, List<Token> tokens, int limit) {

    /** A token that holds only the start of a character has no text; the one that ends the character has all of it. */
    record Token(String text, boolean trained) {}

    static List<TokenView> of(TaskRecord record, UnaryOperator<String> maskSecrets) {
        Conversation conversation = record.conversation();
        List<List<Turn>> threads = conversation.threads();
        List<TokenView> views = new ArrayList<>();
        for (int i = 0; i < threads.size(); i++) {
            List<Token> tokens = new ArrayList<>();
            ChatMl.render(conversation, threads.get(i))
                    .forEach(segment -> split(segment, record.profile().tokenizer(), maskSecrets, tokens));
            String label = conversation.candidates().isEmpty()
                    ? ""
                    : conversation.candidates().get(i).label();
            views.add(new TokenView(label, tokens, record.profile().maxTokens().orElse(0)));
        }
        return views;
    }

    private static void split(
            ChatMl.Segment segment, Tokenizer tokenizer, UnaryOperator<String> maskSecrets, List<Token> tokens) {
        String shown = maskSecrets.apply(segment.text());
        int at = 0;
        int bytesLeft = 0;
        for (byte[] token : tokenizer.split(segment)) {
            int start = at;
            bytesLeft += token.length;
            while (at < shown.length() && utf8Length(shown.codePointAt(at)) <= bytesLeft) {
                bytesLeft -= utf8Length(shown.codePointAt(at));
                at += Character.charCount(shown.codePointAt(at));
            }
            tokens.add(new Token(shown.substring(start, at), segment.trained()));
        }
    }

    private static int utf8Length(int codePoint) {
        return Character.toString(codePoint).getBytes(UTF_8).length;
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("label", label.isEmpty() ? null : label)
                .put("token_count", tokens.size())
                .put("trained_tokens", trained(tokens.size()));
        json.put("cut_at", isCut() ? limit : null);
        ArrayNode list = json.putArray("tokens");
        tokens.forEach(token -> list.addObject().put("text", token.text()).put("trained", token.trained()));
        return json;
    }

    void print(Terminal terminal) {
        terminal.println(label.isEmpty() ? "" : "\n" + terminal.styled(Style.BOLD, Terminal.plain(label) + ":"));
        StringBuilder line = new StringBuilder();
        boolean lineTrained = false;
        for (int i = 0; i < tokens.size(); i++) {
            if (isCut() && i == limit) {
                if (!line.isEmpty()) {
                    printLine(terminal, line, lineTrained);
                }
                lineTrained = false;
                terminal.println(terminal.styled(
                        Style.RED, "----- the limit of " + Texts.count(limit, "token") + " cuts here -----"));
            }
            Token token = tokens.get(i);
            String[] pieces = token.text().split("\n", -1);
            for (int piece = 0; piece < pieces.length; piece++) {
                lineTrained |= token.trained() && (piece < pieces.length - 1 || !pieces[piece].isEmpty());
                line.append(terminal.styled(Style.ofToken(token.trained(), i), Terminal.plain(pieces[piece])));
                if (piece < pieces.length - 1) {
                    printLine(terminal, line, lineTrained);
                    lineTrained = false;
                }
            }
        }
        if (!tokens.isEmpty() && !tokens.get(tokens.size() - 1).text().endsWith("\n")) {
            printLine(terminal, line, lineTrained);
        }
        String cut = isCut()
                ? " The limit cuts " + Texts.number(tokens.size() - limit) + ", leaving " + Texts.number(trained(limit))
                        + " trained."
                : limit > 0 ? " All fit the limit of " + Texts.number(limit) + "." : "";
        terminal.println("\n" + Texts.count(tokens.size(), "token") + ", " + Texts.number(trained(tokens.size()))
                + " trained." + cut);
    }

    private static void printLine(Terminal terminal, StringBuilder line, boolean trained) {
        terminal.println((trained ? terminal.styled(Style.GREEN, "> ") : "  ") + line);
        line.setLength(0);
    }

    private boolean isCut() {
        return limit > 0 && tokens.size() > limit;
    }

    private long trained(int first) {
        return tokens.stream().limit(first).filter(Token::trained).count();
    }
}
