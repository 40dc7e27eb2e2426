package org.cldg.batch.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.io.text.BadInputException;

/** The names that a sweep varies, each with its values as text. */
public final class Axes {
    private static final int MAX_MEMBERS = 100_000;
    private static final String EXAMPLE = "as in --vary theta=0.4,0.5,1";

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** Reads the values of --vary, each of the form NAME=1,2,3. */
    public Axes(List<String> flags) {
        long members = 1;
        for (String flag : flags) {
            int equals = flag.indexOf('=');
            String name = flag.substring(0, Math.max(0, equals)).strip();
            if (name.isEmpty()) {
                throw new BadInputException("--vary '" + flag + "' is not NAME=VALUES, " + EXAMPLE);
            }
            List<String> items = split(flag.substring(equals + 1));
            if (items.contains("")) {
                throw new BadInputException(
                        "--vary '" + flag + "' has an empty value; list them between commas, " + EXAMPLE);
            }
            if (values.put(name, items) != null) {
                throw new BadInputException("--vary names " + name + " twice; list all its values in one flag");
            }
            members *= items.size();
            if (members > MAX_MEMBERS) {
                throw new BadInputException(
                        "the sweep has more than " + MAX_MEMBERS + " members; split it into several");
            }
        }
    }

    /** A comma inside brackets belongs to its value, as in dn(x, 0.5) and [-25, 25]. */
    private static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (c == '(' || c == '[') {
                depth++;
            } else if (c == ')' || c == ']') {
                depth--;
            } else if (c == ',' && depth == 0) {
                items.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        items.add(list.substring(from).strip());
        return items;
    }

    /** Returns the names in the order of their flags. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    /** Returns every combination, with the last name changing fastest. */
    List<Map<String, String>> points() {
        List<Map<String, String>> points = List.of(Map.of());
        for (Map.Entry<String, List<String>> axis : values.entrySet()) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> point : points) {
                for (String value : axis.getValue()) {
                    Map<String, String> next = new LinkedHashMap<>(point);
                    next.put(axis.getKey(), value);
                    longer.add(next);
                }
            }
            points = longer;
        }
        return points;
    }
}
