package io.taskgate.model.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds credentials in well-known key formats. Samples that documentation uses, such as a row of x, are not secrets. */
public final class Secrets {
    /** The shortest piece of a secret that is masked wherever it shows. */
    private static final int TELLING_LENGTH = 7;

    /** The fewest letters, digits, dashes and underscores running that any kind but a private key has. */
    private static final int SHORTEST_KEY = 20;

    private static final String PRIVATE_KEY = "-----BEGIN ";
    private static final Pattern SAMPLE = Pattern.compile("(?i)x{6}|example|your|placeholder|redacted");

    /** Where one stands in a text, and what it is, such as {@code an AWS access key}. */
    public record Secret(String kind, int start, int end) {}

    /** Each match starts with the mark, which is much quicker to search for than the pattern. */
    private record Kind(String name, String mark, Pattern pattern) {
        Kind(String name, String mark, String rest) {
            this(name, mark, Pattern.compile(Pattern.quote(mark) + rest));
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("an Anthropic API key", "sk-ant-", "[\\w-]{32,}+"),
            new Kind(
                    "an OpenAI-style API key",
                    "sk-",
                    "(?:(?:proj|svcacct|admin|or-v1)-[\\w-]{32,}+|[A-Za-z0-9]{32,}+)"),
            new Kind("an AWS access key", "AKIA", "[A-Z0-9]{16}\\b"),
            new Kind("an AWS access key", "ASIA", "(?=[A-Z]*\\d)[A-Z0-9]{16}\\b"),
            new Kind("a Google API key", "AIza", "[\\w-]{35}"),
            new Kind("a GitHub token", "gh", "[pousr]_[A-Za-z0-9]{36,}+"),
            new Kind("a GitHub token", "github_pat_", "\\w{50,}+"),
            new Kind("a GitLab token", "glpat-", "[\\w-]{20,}+"),
            new Kind("a Hugging Face token", "hf_", "[A-Za-z0-9]{34,}+"),
            new Kind("an npm token", "npm_", "[A-Za-z0-9]{36,}+"),
            new Kind("a Groq API key", "gsk_", "[A-Za-z0-9]{48,}+"),
            new Kind("a Slack token", "xox", "[abprs]-\\d[A-Za-z0-9-]{20,}+"),
            new Kind("a Stripe key", "sk_live_", "[A-Za-z0-9]{24,}+"),
            new Kind("a Stripe key", "rk_live_", "[A-Za-z0-9]{24,}+"),
            new Kind("a SendGrid key", "SG.", "[\\w-]{22}\\.[\\w-]{43}"),
            new Kind(
                    "a private key",
                    PRIVATE_KEY,
                    "[A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?=[\\s\\\\nr]{1,20}[\\w+/=]{32}|\\s+Proc-Type)[\\w+/=\\s\\\\:,]++(?:-----END [A-Z ]{0,40}-----)?"));

    private Secrets() {}

    /** In order, without overlaps. The text may be plain, or JSON with its escapes. */
    public static List<Secret> find(String text) {
        List<Secret> found = new ArrayList<>(0);
        if (!mayHoldOne(text)) {
            return found;
        }
        for (Kind kind : KINDS) {
            for (int at = text.indexOf(kind.mark()); at >= 0; at = text.indexOf(kind.mark(), at + 1)) {
                if (startsWord(text, at)) {
                    Matcher match = kind.pattern().matcher(text).region(at, text.length());
                    if (match.lookingAt()) {
                        if (kind.mark().startsWith("-")
                                || !SAMPLE.matcher(match.group()).find()) {
                            found.add(new Secret(kind.name(), at, match.end()));
                        }
                        at = match.end() - 1;
                    }
                }
            }
        }
        return apart(found);
    }

    /** Every secret but a private key has a long, unbroken run of key characters, which prose has not. */
    private static boolean mayHoldOne(String text) {
        return new Sketch(text).firstRun(Secrets::keyChars, SHORTEST_KEY, 0) >= 0 || text.contains(PRIVATE_KEY);
    }

    /** With a few others that lie between them in ASCII. */
    private static long keyChars(long eight) {
        return Eights.between(eight, 'A', 'z') | Eights.between(eight, '-', '9');
    }

    /** Sorted, and without any that starts inside an earlier one. */
    static List<Secret> apart(List<Secret> found) {
        found.sort(Comparator.comparingInt(Secret::start));
        List<Secret> apart = new ArrayList<>(0);
        for (Secret secret : found) {
            if (apart.isEmpty() || apart.get(apart.size() - 1).end() <= secret.start()) {
                apart.add(secret);
            }
        }
        return apart;
    }

    private static boolean startsWord(String text, int at) {
        char before = at == 0 ? ' ' : text.charAt(at - 1);
        return before > 0x7F
                || !Character.isLetterOrDigit(before)
                || text.startsWith("\\", at - 2)
                || text.startsWith("\\u", at - 6);
    }

    /**
     * Masks the secrets of a source in other texts. Those may hold only a piece of one, as an excerpt does, so it is
     * pieces that are looked for. The length stays the same.
     */
    public static UnaryOperator<String> maskerFor(String source) {
        Set<String> pieces = new HashSet<>();
        for (Secret secret : find(source)) {
            for (int at = secret.start(); at + TELLING_LENGTH <= secret.end(); at++) {
                pieces.add(source.substring(at, at + TELLING_LENGTH));
            }
        }
        if (pieces.isEmpty()) {
            return UnaryOperator.identity();
        }
        return text -> {
            char[] masked = text.toCharArray();
            for (int at = 0; at + TELLING_LENGTH <= masked.length; at++) {
                if (pieces.contains(text.substring(at, at + TELLING_LENGTH))) {
                    Arrays.fill(masked, at, at + TELLING_LENGTH, '*');
                }
            }
            return new String(masked);
        };
    }
}
