package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cldg.io.input.BadInputException;

/** The value of a flag that lists numbers: items between commas, of which {@code A..B} doubles or halves A up to B. */
final class ListFlag {
    private static final String RANGE = "..";

    private final String key;
    private final List<String> items = new ArrayList<>();

    ListFlag(String key, String text) {
        this.key = key;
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
                    + " as in 60,120,240, or a range that doubles, as in 60..240");
        }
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
            double doublings = first == last ? 0 : Math.log(last / first) / Math.log(2);
            if (!(Math.abs(doublings - Math.rint(doublings)) < 1e-9)) {
                throw new BadInputException("--" + key + " " + item + ": doubling or halving the first number never"
                        + " gives the second; change one, or list the values between commas");
            }
            int count = (int) Math.rint(doublings);
            for (int n = 0; n <= Math.abs(count); n++) {
                values.add(Math.scalb(first, Integer.signum(count) * n));
            }
        }
        return values;
    }
}
