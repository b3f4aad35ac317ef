package io.taskgate.convert;

import io.taskgate.model.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A template with slots for one question and its answer. A record's text is never searched for slots. */
final class SlotTemplate implements Template {
    private static final List<String> ANSWER_SLOTS = List.of("output", "response", "completion");
    private static final List<String> SLOTS =
            List.of("system", "instruction", "input", "prompt", "output", "response", "completion");
    /** A doubled brace around a name is the way to write that text itself. Other braces, as in JSON, are plain text. */
    private static final Pattern SLOT = Pattern.compile("\\{(\\{\\w+})}|\\{([A-Za-z_]\\w*)}");

    static final SlotTemplate BARE = custom("{prompt}{output}");
    static final SlotTemplate ALPACA = new SlotTemplate(SlotTemplate::alpaca);

    private final Function<Exchange, String> layout;

    private SlotTemplate(Function<Exchange, String> layout) {
        this.layout = layout;
    }

    /** With no slot for the answer, the answer follows the text. */
    static SlotTemplate custom(String text) {
        List<String> slots = SLOT.matcher(text)
                .results()
                .map(slot -> slot.group(2))
                .filter(Objects::nonNull)
                .toList();
        for (String slot : slots) {
            if (!SLOTS.contains(slot)) {
                throw new IllegalArgumentException("The template has the unknown slot {" + slot + "}. "
                        + Names.suggest(slot, SLOTS) + " Write {{" + slot + "}} for the text itself.");
            }
        }
        if (!slots.contains("prompt") && !slots.contains("instruction")) {
            throw new IllegalArgumentException("The template needs a {prompt} or an {instruction} slot.");
        }
        long answers = slots.stream().filter(ANSWER_SLOTS::contains).count();
        if (answers > 1) {
            throw new IllegalArgumentException(
                    "The template has " + answers + " slots for the answer; it may have one.");
        }
        String whole = answers == 0 ? text + "{output}" : text;
        return new SlotTemplate(exchange -> whole);
    }

    private static String alpaca(Exchange exchange) {
        boolean hasInput = !exchange.input().isEmpty();
        return (exchange.system().isEmpty() ? "" : "{system}\n\n")
                + "Below is an instruction that describes a task"
                + (hasInput ? ", paired with an input that provides further context" : "")
                + ". Write a response that appropriately completes the request.\n\n### Instruction:\n{instruction}\n\n"
                + (hasInput ? "### Input:\n{input}\n\n" : "")
                + "### Response:\n{output}";
    }

    @Override
    public Rendered render(Example example, Set<Loss> losses) {
        Exchange exchange = Exchange.of(example, losses);
        Set<String> used = new HashSet<>();
        StringBuilder text = new StringBuilder();
        int answerAt = 0;
        Matcher slot = SLOT.matcher(layout.apply(exchange));
        while (slot.find()) {
            slot.appendReplacement(text, "");
            String name = slot.group(2);
            if (name == null) {
                text.append(slot.group(1));
            } else {
                answerAt = ANSWER_SLOTS.contains(name) ? text.length() : answerAt;
                used.add(name);
                text.append(value(name, exchange));
            }
        }
        slot.appendTail(text);
        if (!exchange.history().isEmpty()) {
            losses.add(Loss.EARLIER_TURNS);
        }
        if (!exchange.system().isEmpty() && !used.contains("system")) {
            losses.add(Loss.SYSTEM);
        }
        if (!exchange.input().isEmpty() && !used.contains("input") && !used.contains("prompt")) {
            losses.add(Loss.INPUTS);
        }
        return new Rendered(text.substring(0, answerAt), text.substring(answerAt));
    }

    private static String value(String slot, Exchange exchange) {
        return switch (slot) {
            case "system" -> exchange.system();
            case "instruction" -> exchange.instruction();
            case "input" -> exchange.input();
            case "prompt" -> exchange.question().text();
            default -> exchange.answer();
        };
    }
}
