package io.taskgate.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds e-mail addresses, phone numbers, card numbers and US social security numbers. Reserved sample values do not count. */
public final class PersonalData {
    private static final int LONGEST_MAILBOX = 64;
    private static final int FEWEST_DIGITS = 9;
    private static final Pattern DOMAIN = Pattern.compile("@(?:[A-Za-z0-9-]{1,63}\\.){1,6}[A-Za-z]{2,24}\\b(?![:(])");
    private static final Pattern SAMPLE_DOMAIN =
            Pattern.compile("(?i).*(?:[@.]example\\.\\w+|\\.(?:example|test|invalid|localhost|png|jpe?g|svg))");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.,/-])(?:"
            + "(?<card>[3-6]\\d{3}(?:[ -]?\\d{4}){3}|3[47]\\d{2}[ -]?\\d{6}[ -]?\\d{5})"
            + "|(?<ssn>(?!000|666|9)\\d{3}-(?!00)\\d{2}-(?!0000)\\d{4})"
            + "|\\+[1-9]\\d{0,2}[ -]\\(?\\d{1,4}\\)?(?:[ -]\\d{2,4}){2,4}"
            + "|(?:\\([2-9]\\d{2}\\) ?|[2-9]\\d{2}-)(?!555-01)[2-9]\\d{2}-\\d{4}"
            + ")(?![\\w-]|[.,]\\d)");

    private PersonalData() {}

    /** In order and without overlaps, each with what it is, such as {@code an e-mail address}. */
    public static List<Secrets.Secret> find(String text) {
        return find(new Sketch(text));
    }

    public static List<Secrets.Secret> find(Sketch sketch) {
        String text = sketch.text();
        List<Secrets.Secret> found = new ArrayList<>(0);
        for (int at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
            int start = at;
            while (start > 0 && at - start < LONGEST_MAILBOX && isMailboxChar(text.charAt(start - 1))) {
                start--;
            }
            Matcher domain = DOMAIN.matcher(text).region(at, text.length());
            if (start < at
                    && domain.lookingAt()
                    && !SAMPLE_DOMAIN.matcher(domain.group()).matches()) {
                found.add(new Secrets.Secret("an e-mail address", start, domain.end()));
            }
        }
        addNumbers(sketch, found);
        return found.isEmpty() ? found : Secrets.apart(found);
    }

    private static boolean isMailboxChar(char c) {
        return c < 0x80 && (Character.isLetterOrDigit(c) || "._%+-".indexOf(c) >= 0);
    }

    /** The pattern sees only the runs of digits and separators that have enough digits, and what is just before each. */
    private static void addNumbers(Sketch sketch, List<Secrets.Secret> found) {
        String text = sketch.text();
        Matcher number = null;
        int start = sketch.firstRun(PersonalData::numberChars, FEWEST_DIGITS, 0);
        while (start >= 0) {
            int digits = 0;
            int end = start;
            for (; end < text.length() && text.charAt(end) < 0x80 && numberChars(text.charAt(end)) != 0; end++) {
                digits += text.charAt(end) >= '0' ? 1 : 0;
            }
            if (digits >= FEWEST_DIGITS) {
                number = number == null ? NUMBER.matcher(text).useTransparentBounds(true) : number;
                for (number.region(Math.max(0, start - 1), end); number.find(); ) {
                    add(number, found);
                }
            }
            start = sketch.firstRun(PersonalData::numberChars, FEWEST_DIGITS, end + 1);
        }
        // A phone number with its country may be shorter. Alone it could be a sum; beside a long number it counts.
        for (int at = text.indexOf('+'); number != null && at >= 0; at = text.indexOf('+', at + 1)) {
            if (number.region(at, text.length()).lookingAt()) {
                add(number, found);
            }
        }
    }

    private static void add(Matcher number, List<Secrets.Secret> found) {
        if (number.group("card") == null || passesLuhn(number.group())) {
            String kind = number.group("card") != null
                    ? "a card number"
                    : number.group("ssn") != null ? "a social security number" : "a phone number";
            found.add(new Secrets.Secret(kind, number.start(), number.end()));
        }
    }

    private static long numberChars(long eight) {
        return Eights.between(eight, '0', '9')
                | Eights.between(eight, ' ', ' ')
                | Eights.between(eight, '(', ')')
                | Eights.between(eight, '-', '-');
    }

    private static boolean passesLuhn(String number) {
        int[] digits =
                number.chars().filter(Character::isDigit).map(c -> c - '0').toArray();
        int sum = 0;
        for (int i = 0; i < digits.length; i++) {
            int value = digits[digits.length - 1 - i] * (i % 2 + 1);
            sum += value > 9 ? value - 9 : value;
        }
        return sum % 10 == 0;
    }
}
