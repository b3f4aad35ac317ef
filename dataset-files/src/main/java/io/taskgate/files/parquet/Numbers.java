package io.taskgate.files.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/**
 * Floating-point numbers as JSON, in the fewest digits that tell them apart at their own precision. JSON has no NaN or
 * infinity: NaN is null, the missing value that data frames mean by it, and the infinities are text.
 */
final class Numbers {
    private Numbers() {}

    static String ofDouble(double value, boolean wholeAsInteger) {
        return spell(value, NumberOutput.toString(value, true), wholeAsInteger);
    }

    static String ofFloat(float value) {
        return spell(value, NumberOutput.toString(value, true), false);
    }

    static String ofHalf(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        float sign = bits < 0x8000 ? 1 : -1;
        if (exponent == 0x1F) {
            return ofFloat(fraction == 0 ? sign * Float.POSITIVE_INFINITY : Float.NaN);
        }
        return ofFloat(sign * Math.scalb((float) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25));
    }

    /** Whether a double gives this JSON number back with the same value. */
    static boolean fitsDouble(String number) {
        try {
            String back = NumberOutput.toString(Double.parseDouble(number), true);
            return back.equals(number) || new BigDecimal(back).compareTo(new BigDecimal(number)) == 0;
        } catch (NumberFormatException outOfRange) {
            return false;
        }
    }

    private static String spell(double value, String shortest, boolean wholeAsInteger) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "null" : "\"" + shortest + "\"";
        }
        double size = Math.abs(value);
        if (size == 0) {
            return wholeAsInteger && shortest.equals("0.0") ? "0" : shortest;
        }
        if (size < 1e-4 || size >= 1e19) {
            return shortest;
        }
        String plain = new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        return wholeAsInteger || plain.contains(".") ? plain : plain + ".0";
    }
}
