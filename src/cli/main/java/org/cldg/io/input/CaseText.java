package org.cldg.io.input;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Method;

/** A case written out with all its defaults, as TOML and as a digest. */
final class CaseText {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** Numbers that TOML takes as they are. A longer whole number may not fit its integers. */
    private static final Pattern TOML_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+)?(e-?\\d+)?");

    /** The keys whose defaults do not hold with a tolerance. */
    private static final Set<Key> LEFT_TO_THE_SOLVER = Set.of(Key.GRADING, Key.DEGREE, Key.STAGES, Key.PROJECTION);

    /** The first version of the format in which a file may stand for a formula, and that has tables and observables. */
    private static final int SAMPLED_TERMS_SINCE = 3;

    private final CaseKeys keys;
    private final EnumMap<Key, Setting> complete = new EnumMap<>(Key.class);
    private final int version;

    /** Whether the defaults of LDG are written. Their presence would choose that method. */
    private final boolean isLdg;

    CaseText(CaseKeys keys, Scheme scheme, Output output, int dimension, int leastVersion) {
        this.keys = keys;
        isLdg = scheme.method() == Method.LDG;
        derive(Key.BOUNDARY, MeshRecipe.Ends.byDefault(dimension).name());
        derive(Key.END, Quoting.number(scheme.end()));
        derive(Key.EVERY, Quoting.number(output.every()));
        derive(Key.SAMPLES, Quoting.number(output.samples()));
        if (scheme.adapts()) {
            derive(Key.TOLERANCE, Quoting.number(scheme.tolerance()));
            derive(Key.VERIFY, Boolean.toString(scheme.verify()));
        }
        Set<Key> open = scheme.adapts() ? LEFT_TO_THE_SOLVER : Set.of();
        for (Key key : Key.OF_A_CASE) {
            if (keys.has(key) || !(key.fallback.isEmpty() || open.contains(key))) {
                complete.put(key, keys.get(key));
            }
        }
        keys.top().keys().forEach((key, value) -> key.rivals(value).forEach(complete::remove));
        version = Stream.concat(
                        complete.keySet().stream(),
                        keys.sections().values().stream().flatMap(table -> table.keys().keySet().stream()))
                .mapToInt(Key::since)
                .reduce(
                        hasSampledTerm()
                                        || (keys.ground() != null
                                                && !keys.ground().parts().isEmpty())
                                        || !keys.tables().isEmpty()
                                        || !keys.observed().isEmpty()
                                ? SAMPLED_TERMS_SINCE
                                : leastVersion,
                        Math::max);
        complete.keySet().removeIf(keys::shadows);
        if (!keys.optics().isEmpty()) {
            complete.keySet().retainAll(Key.BESIDE_A_PULSE);
        }
    }

    /** Notes a default that depends on other keys. */
    private void derive(Key key, String value) {
        complete.put(key, new Setting(value, ""));
    }

    private boolean hasSampledTerm() {
        return Stream.concat(Stream.of(keys.top()), keys.sections().values().stream())
                .flatMap(table -> table.files().keySet().stream())
                .anyMatch(key -> key.shape != Key.Shape.FILE);
    }

    /** Writes the case, and copies of the data files under the names that it gives them. */
    void writeTo(Path folder, String file) throws IOException {
        writeFiles(folder, keys.top(), "");
        for (Map.Entry<String, Section> table : keys.sections().entrySet()) {
            writeFiles(folder, table.getValue(), table.getKey());
        }
        Files.writeString(folder.resolve(file), toml());
    }

    private void writeFiles(Path folder, Section table, String name) throws IOException {
        for (Key key : table.files().keySet()) {
            Files.write(folder.resolve(table.file(key).storedName(key, name)), contents(table, key));
        }
    }

    private byte[] contents(Section table, Key key) {
        return keys.supplied().get(table.keys().get(key)) instanceof SuppliedSamples samples
                ? samples.bytes()
                : table.file(key).bytes();
    }

    String toml() {
        StringBuilder toml = new StringBuilder("version = " + version + "\n");
        EnumMap<Key, Setting> written = new EnumMap<>(complete);
        Key.OF_LDG.stream().filter(key -> !isLdg && !keys.has(key)).forEach(written::remove);
        append(toml, new Section("", written, keys.top().files()), "");
        keys.fields().forEach((name, table) -> append(toml.append("\n[fields." + bare(name) + "]\n"), table, name));
        Section ground = keys.ground();
        if (ground != null) {
            append(toml.append("\n[ground]\n"), ground, "ground");
            ground.parts()
                    .forEach((field, part) -> part.keys()
                            .forEach((key, setting) -> toml.append(key.spelling() + "." + bare(field) + " = "
                                    + value(key, setting, part, CaseKeys.GROUND + field) + "\n")));
        }
        keys.tables()
                .forEach((name, table) ->
                        append(toml.append("\n[tables." + bare(name) + "]\n"), table, CaseKeys.TABLES + name));
        keys.optics()
                .forEach((name, table) -> append(
                        toml.append(name.equals(OpticalTables.PULSE) ? "\n[pulse]\n" : "\n[[fibre]]\n"), table, name));
        toml.append(keys.observed().isEmpty() ? "" : "\n[observe]\n");
        keys.observed().forEach((name, setting) -> toml.append(name + " = " + string(setting.text()) + "\n"));
        if (!keys.parameters().isEmpty()) {
            toml.append("\n[parameters]\n");
        }
        keys.parameters().forEach((name, setting) -> toml.append(bare(name) + " = " + number(setting) + "\n"));
        return toml.toString();
    }

    private static String bare(String name) {
        return name.matches("\\w+") ? name : string(name);
    }

    private static void append(StringBuilder toml, Section table, String name) {
        table.keys()
                .forEach((key, setting) ->
                        toml.append(key.spelling() + " = " + value(key, setting, table, name) + "\n"));
    }

    private static String value(Key key, Setting setting, Section table, String name) {
        return switch (key.shapeOf(setting.text())) {
            case NUMBER -> number(setting);
            case LIST -> setting.items().stream().map(CaseText::number).collect(Collectors.joining(", ", "[", "]"));
            case FORMULA, TEXT -> string(setting.text());
            case WORD -> string(setting.text().toLowerCase(Locale.ROOT));
            case SWITCH -> setting.text().toLowerCase(Locale.ROOT);
            case FILE -> string(table.file(key).storedName(key, name));
        };
    }

    private static String number(Setting setting) {
        String text = setting.text();
        String plain = DECIMAL.matcher(text).matches() && !text.matches("-?\\d{1,18}")
                ? Quoting.number(Double.parseDouble(text))
                : text;
        return TOML_NUMBER.matcher(plain).matches() ? plain : string(text);
    }

    /** Control characters become spaces. */
    private static String string(String text) {
        return '"' + Quoting.printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Spacing, the order of lines and the spelling of a plain number make no difference. */
    String digest(List<String> ignored) {
        StringBuilder text = new StringBuilder();
        appendCanonical(text, new Section("", complete, keys.top().files()), ignored);
        keys.sections().forEach((name, table) -> {
            text.append("[" + name + "]\n");
            appendCanonical(text, table, List.of());
        });
        keys.observed()
                .forEach((name, setting) -> text.append(CaseKeys.OBSERVE + name + "=" + canonical(setting) + "\n"));
        new TreeMap<>(keys.parameters())
                .forEach((name, setting) -> text.append(name + ":" + canonical(setting) + "\n"));
        return sha256(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void appendCanonical(StringBuilder text, Section table, List<String> ignored) {
        table.keys().forEach((key, setting) -> {
            if (Set.of(Key.CHECKPOINT_EVERY, Key.X_LABEL, Key.T_LABEL).contains(key)
                    || ignored.contains(key.spelling())) {
                return;
            }
            String value = switch (key.shapeOf(setting.text())) {
                case LIST -> setting.items().stream().map(CaseText::canonical).collect(Collectors.joining(","));
                case WORD, SWITCH -> setting.text().toLowerCase(Locale.ROOT);
                case FILE -> sha256(contents(table, key));
                default -> canonical(setting);
            };
            text.append(key.spelling() + "=" + value + "\n");
        });
    }

    /** Hexadecimal, because the decimal form of a double differs between Java versions. */
    private static String canonical(Setting setting) {
        String text = Quoting.printable(setting.text()).replace(" ", "");
        return DECIMAL.matcher(text).matches() ? Double.toHexString(Double.parseDouble(text) + 0.0) : text;
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
