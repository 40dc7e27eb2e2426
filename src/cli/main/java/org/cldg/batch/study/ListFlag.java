package org.cldg.batch.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cldg.io.text.BadInputException;

/** The value of a flag that lists numbers: items between commas, of which {@code A..B} goes from A to B by a factor. */
final class ListFlag {
    private static final String RANGE = "..";

    /** The factor between the numbers of a range, with its words for messages. */
    enum Range {
        DOUBLINGS(2, "doubling or halving the first number", "60,120,240, or a range that doubles, as in 60..240"),
        DECADES(10, "going by decades from the first number", "1e-3,1e-6, or a range of decades, as in 1e-3..1e-9");

        private final int factor;
        private final String action;
        private final String example;

        Range(int factor, String action, String example) {
            this.factor = factor;
            this.action = action;
            this.example = example;
        }

        /** Decades are taken in decimal, so that 1e-3 leads to the same number as 1e-9 reads as. */
        double scale(double value, int times) {
            return this == DOUBLINGS
                    ? Math.scalb(value, times)
                    : BigDecimal.valueOf(value).scaleByPowerOfTen(times).doubleValue();
        }
    }

    private final String key;
    private final Range range;
    private final List<String> items = new ArrayList<>();

    ListFlag(String key, String text, Range range) {
        this.key = key;
        this.range = range;
        String list = text.strip().replaceAll("^\\[(.*)]$", "$1");
        int depth = 0;
        int from = 0;
        for (int i = 0; i <= list.length(); i++) {
            char c = i < list.length() ? list.charAt(i) : ',';
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (i == list.length() || (c == ',' && depth == 0)) {
                items.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        if (items.stream().anyMatch(item -> item.isEmpty() || item.startsWith(RANGE) || item.endsWith(RANGE))) {
            throw new BadInputException("--" + key + " '" + text + "' has an empty item; give numbers between commas,"
                    + " as in " + range.example);
        }
    }

    boolean hasSeveral() {
        return items.size() > 1 || items.get(0).contains(RANGE);
    }

    /** Returns the text of the first number. */
    String first() {
        return items.get(0).split("\\.\\.", 2)[0];
    }

    /** Returns the numbers. The reader evaluates and checks the text of one. */
    List<Double> values(ToDoubleFunction<String> reader) {
        List<Double> values = new ArrayList<>();
        for (String item : items) {
            String[] ends = item.split("\\.\\.", 2);
            double first = reader.applyAsDouble(ends[0]);
            double last = ends.length == 1 ? first : reader.applyAsDouble(ends[1]);
            double factors = first == last ? 0 : Math.log(last / first) / Math.log(range.factor);
            if (!(Math.abs(factors - Math.rint(factors)) < 1e-9)) {
                throw new BadInputException("--" + key + " " + item + ": " + range.action
                        + " never gives the second; change one, or list the values between commas");
            }
            int count = (int) Math.rint(factors);
            for (int n = 0; n <= Math.abs(count); n++) {
                values.add(range.scale(first, Integer.signum(count) * n));
            }
        }
        return values;
    }
}
