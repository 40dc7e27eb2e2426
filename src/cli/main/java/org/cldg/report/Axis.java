package org.cldg.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A labelled range with round ticks. Its ends are exponents of ten if it is logarithmic. */
record Axis(String label, boolean logarithmic, double low, double high) {
    /** A mark on the axis. A minor one has an empty label. */
    record Tick(double value, String label) {}

    private static final int MOST_LINEAR_STEPS = 7;
    private static final int MOST_LABELLED_DECADES = 9;
    private static final double MARGIN = 0.05;

    /** A range narrower than this fraction of its values is drawn as a constant: its labels would not fit. */
    private static final double NARROWEST = 1e-9;

    /** Values are clamped to this size, so that no width or tick overflows. */
    private static final double LARGEST = 1e300;

    /** Returns an axis from min to max, which is widened if they are equal. With no data, min exceeds max. */
    static Axis linear(String label, double min, double max) {
        if (!(min <= max)) {
            return new Axis(label, false, 0, 1);
        }
        double low = Math.max(-LARGEST, Math.min(LARGEST, min));
        double high = Math.max(-LARGEST, Math.min(LARGEST, max));
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < 1 / LARGEST) {
            return new Axis(label, false, 0, 1);
        }
        double pad = high - low < NARROWEST * size ? size / 10 : 0;
        return new Axis(label, false, low - pad, high + pad);
    }

    /** Returns an axis over positive values, wide enough to hold two labels. */
    static Axis logarithmic(String label, double min, double max) {
        if (!(min <= max)) {
            return new Axis(label, true, 0, 1);
        }
        double low = Math.log10(Math.max(1 / LARGEST, Math.min(LARGEST, min)));
        double high = Math.log10(Math.max(1 / LARGEST, Math.min(LARGEST, max)));
        double pad = Math.max(0, 0.7 - (high - low)) / 2;
        return new Axis(label, true, low - pad, high + pad);
    }

    /** Returns a copy with room at both ends, so that no marker lies on the frame. */
    Axis withMargin() {
        double pad = MARGIN * (high - low);
        return new Axis(label, logarithmic, low - pad, high + pad);
    }

    /** Returns a copy with such room at the high end alone. */
    Axis withHeadroom() {
        return new Axis(label, logarithmic, low, withMargin().high);
    }

    /** Returns where a value lies: 0 at the low end and 1 at the high end. */
    double fraction(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    /** The inverse of {@link #fraction}. */
    double value(double fraction) {
        double position = low + fraction * (high - low);
        return logarithmic ? Math.pow(10, position) : position;
    }

    List<Tick> ticks() {
        return logarithmic ? logarithmicTicks() : linearTicks(MOST_LINEAR_STEPS);
    }

    List<Tick> linearTicks(int mostSteps) {
        double least = (high - low) / mostSteps;
        int exponent = (int) Math.floor(Math.log10(least));
        double mantissa = least / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10, -exponent)
                .stripTrailingZeros();
        int size = (int) Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
        List<Tick> ticks = new ArrayList<>();
        long last = (long) Math.floor(high / step.doubleValue() + 1e-6);
        for (long n = (long) Math.ceil(low / step.doubleValue() - 1e-6); n <= last; n++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(n));
            String text = size >= -3 && size <= 5 ? value.toPlainString() : scientific(value, size);
            ticks.add(new Tick(value.doubleValue(), n == 0 ? "0" : text.replace('-', '−')));
        }
        return ticks;
    }

    private List<Tick> logarithmicTicks() {
        double decades = high - low;
        int stride = (int) Math.ceil(decades / MOST_LABELLED_DECADES);
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                double position = exponent + Math.log10(digit);
                if (position < low || position > high) {
                    continue;
                }
                BigDecimal value = BigDecimal.valueOf(digit, -exponent);
                String text = "";
                if (decades < 2.2 && (digit == 1 || digit == 2 || digit == 5)) {
                    text = low > -4 && high < 6 ? value.toPlainString() : scientific(value, exponent);
                } else if (digit == 1 && exponent % stride == 0) {
                    text = powerOfTen(exponent);
                }
                ticks.add(new Tick(value.doubleValue(), text));
            }
        }
        return ticks;
    }

    private static String scientific(BigDecimal value, int exponent) {
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "×" + powerOfTen(exponent);
    }

    private static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder("10");
        String digits = Integer.toString(exponent);
        for (int i = 0; i < digits.length(); i++) {
            text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(digits.charAt(i))));
        }
        return text.toString();
    }
}
