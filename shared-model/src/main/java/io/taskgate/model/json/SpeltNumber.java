package io.taskgate.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NumericNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A number that keeps its spelling, so that {@code 1.50} and {@code 1e3} are written as they were read. */
final class SpeltNumber extends NumericNode {
    private static final long serialVersionUID = 1L;

    /** Arithmetic on {@code 1e999999999} would not end. */
    private static final int LARGEST_SCALE = 10_000;

    private final String spelling;

    private SpeltNumber(String spelling) {
        this.spelling = spelling;
    }

    /** Jackson's own node where that has only this one spelling. */
    static JsonNode of(String spelling) {
        if (spelling.length() > 18 || !isWhole(spelling) || spelling.equals("-0")) {
            return new SpeltNumber(spelling);
        }
        long value = Long.parseLong(spelling);
        return value == (int) value
                ? JsonNodeFactory.instance.numberNode((int) value)
                : JsonNodeFactory.instance.numberNode(value);
    }

    private static boolean isWhole(String spelling) {
        return spelling.indexOf('.') < 0 && spelling.indexOf('e') < 0 && spelling.indexOf('E') < 0;
    }

    @Override
    public String asText() {
        return spelling;
    }

    @Override
    public JsonToken asToken() {
        return isIntegralNumber() ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT;
    }

    @Override
    public JsonParser.NumberType numberType() {
        return isIntegralNumber() ? JsonParser.NumberType.BIG_INTEGER : JsonParser.NumberType.BIG_DECIMAL;
    }

    @Override
    public boolean isIntegralNumber() {
        return isWhole(spelling);
    }

    @Override
    public boolean isFloatingPointNumber() {
        return !isIntegralNumber();
    }

    @Override
    public Number numberValue() {
        return decimalValue();
    }

    @Override
    public int intValue() {
        return (int) doubleValue();
    }

    @Override
    public long longValue() {
        return (long) doubleValue();
    }

    @Override
    public double doubleValue() {
        return Double.parseDouble(spelling);
    }

    @Override
    public BigDecimal decimalValue() {
        BigDecimal value = new BigDecimal(spelling);
        if (Math.abs(value.scale()) > LARGEST_SCALE) {
            throw new ArithmeticException("The number is too large or too small to calculate with");
        }
        return value;
    }

    @Override
    public boolean canConvertToExactIntegral() {
        return isIntegralNumber() || doubleValue() == Math.rint(doubleValue());
    }

    @Override
    public BigInteger bigIntegerValue() {
        return isIntegralNumber() ? new BigInteger(spelling) : BigInteger.valueOf(longValue());
    }

    @Override
    public boolean canConvertToInt() {
        return Math.abs(doubleValue()) <= Integer.MAX_VALUE;
    }

    @Override
    public boolean canConvertToLong() {
        return Math.abs(doubleValue()) < 0x1p63;
    }

    @Override
    public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
        out.writeNumber(spelling);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpeltNumber that && spelling.equals(that.spelling);
    }

    @Override
    public int hashCode() {
        return spelling.hashCode();
    }
}
