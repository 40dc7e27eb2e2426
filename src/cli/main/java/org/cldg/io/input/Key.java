package org.cldg.io.input;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cldg.io.text.Setting;

/** The keys of a case and of its tables. */
public enum Key {
    DOMAIN(Shape.LIST, "", "[-25, 25]", "The left and right end."),
    CELLS(Shape.NUMBER, "", "100", "The number of cells; with a tolerance, the fewest."),
    GRADING(Shape.FORMULA, "z", "\"sinh(4*z - 2)\"", "An increasing formula in z that places the faces."),
    FACES_FILE(Shape.FILE, "", "\"faces.txt\"", "Face positions, in place of domain, cells and grading."),
    BOUNDARY(
            Shape.WORD,
            "",
            "\"dirichlet\"",
            "periodic, dirichlet, neumann or open. Default: periodic, or dirichlet on a radius."),
    LEFT_BOUNDARY(Shape.WORD, "", "\"open\"", "The left end's own: dirichlet, neumann or open."),
    RIGHT_BOUNDARY(Shape.WORD, "", "\"open\"", "The right end's own."),
    LEFT_VALUE(Shape.FORMULA, "", "\"0.1*sin(t)\"", "u or u_x at a left wall: a complex formula in t, or exact."),
    RIGHT_VALUE(Shape.FORMULA, "", "\"exact\"", "The same at a right wall."),
    DIMENSION(Shape.NUMBER, "", "2", "1, or 2 or 3 with x as the radius. Default: 1."),
    METHOD(Shape.WORD, "", "\"fourier\"", "ldg, fourier or auto. Default: ldg with any of its keys, and else auto."),
    POINTS(Shape.NUMBER, "", "1024", "The size of a Fourier grid; with a tolerance, the least."),
    ORDER(Shape.NUMBER, "", "6", "The order in time of a fixed Fourier run: 2, 4 or 6. Default: 4."),
    DEGREE(Shape.NUMBER, "2", "3", "The polynomial degree, 0 to 15."),
    THETA(Shape.NUMBER, "1", "0.4", "The flux weight, 0 to 1."),
    STAGES(Shape.NUMBER, "1", "2", "Gauss stages, 1 to 6; 1 is implicit midpoint."),
    PROJECTION(Shape.WORD, "l2", "\"radau\"", "How initial data is projected: l2 or radau."),
    START(Shape.NUMBER, "0", "0", "The first time."),
    END(Shape.NUMBER, "", "5", "The last time; it may lie before start."),
    DT(Shape.NUMBER, "", "1e-3", "The size of a step; with a tolerance, the longest."),
    TOLERANCE(Shape.NUMBER, "", "1e-6", "The relative L2 error allowed at the end, 1e-12 to 0.1."),
    VERIFY(Shape.SWITCH, "", "true", "Estimate the error from a second run. Default: true with a tolerance."),
    DISPERSION(Shape.NUMBER, "1", "0.5", "The coefficient a, which may be complex."),
    DISPERSION_RELATION(
            Shape.FORMULA, "", "\"k^2 + 0.05*k^3\"", "The frequency, a formula in k and t, in place of dispersion."),
    BAND(Shape.LIST, "", "[-4, 6]", "The least and greatest wavenumber k of the model."),
    NONLINEARITY(Shape.FORMULA, "2*s", "\"2*s\"", "f, a formula in s = |u|^2, x, t and the fields."),
    POTENTIAL(Shape.FORMULA, "0", "\"x^2\"", "V, a formula in x and t; -i absorbs, and delta is Dirac's."),
    SOURCE(Shape.FORMULA, "", "\"2i\"", "g, a formula in x, t and the fields. Default: 0."),
    CONSERVE(Shape.WORD, "", "\"energy\"", "charge, or energy to keep both. Default: charge."),
    INITIAL(Shape.FORMULA, "", "\"sech(x)\"", "u at the start, a complex formula in x."),
    INITIAL_FILE(Shape.FILE, "", "\"pulse.csv\"", "Samples of u at the start, as text columns or .npy."),
    INITIAL_COLUMNS(
            Shape.TEXT,
            "",
            "\"x, intensity, phase\"",
            "What the columns of initial-file hold, in place of its header."),
    EXACT(Shape.FORMULA, "", "\"sech(x)*exp(i*t)\"", "The exact solution, a complex formula in x and t."),
    MANUFACTURE(Shape.SWITCH, "", "true", "Derive the source with which exact solves the equation."),
    SEED(Shape.NUMBER, "", "7", "The whole number that fixes the noise. Default: 0."),
    WINDOW(Shape.TEXT, "", "\"12.5 ps\"", "With [pulse], the span of time. Default: chosen."),
    REPEAT(Shape.NUMBER, "", "10", "How many times the pulse passes its fibres. Default: 1."),
    GRADIENT(Shape.TEXT, "", "\"overlap\"", "An observable to differentiate by the parameters and tables."),
    PROBES(Shape.LIST, "", "[0, 1.5]", "Positions at which the final u is reported."),
    EVERY(Shape.NUMBER, "", "0.1", "The time between snapshots."),
    SAMPLES(Shape.NUMBER, "", "1024", "The points in a snapshot."),
    X_LABEL(Shape.TEXT, "", "\"time (ps)\"", "The name of the x axis in figures."),
    T_LABEL(Shape.TEXT, "", "\"distance (km)\"", "The name of the t axis in figures."),
    CHECKPOINT_EVERY(Shape.NUMBER, "300", "60", "Wall-clock seconds between checkpoints."),
    CHARGE(Shape.NUMBER, "", "1", "The charge of the stationary state."),
    CHEMICAL_POTENTIAL(Shape.NUMBER, "", "-1", "Its mu, in place of the charge."),
    NODES(Shape.NUMBER, "", "1", "Its changes of sign."),
    GUESS(Shape.FORMULA, "", "\"sech(x - 3)\"", "A formula in x that its search starts from."),
    SHAPE(Shape.FORMULA, "\"sech\""),
    WAVELENGTH(Shape.TEXT, "\"1550 nm\""),
    WIDTH(Shape.TEXT, "\"50 fs\""),
    CHIRP(Shape.NUMBER, "-2"),
    PEAK_POWER(Shape.TEXT, "\"10 kW\""),
    ENERGY(Shape.TEXT, "\"0.5 nJ\""),
    SPECTRUM_FILE(Shape.FILE, "\"spectrum.csv\""),
    NOISE(Shape.WORD, "\"shot\""),
    LENGTH(Shape.TEXT, "\"15 cm\""),
    GAMMA(Shape.TEXT, "\"1.3 /W/km\""),
    BETAS(Shape.LIST, "[\"-21.7 ps^2/km\", \"0.13 ps^3/km\"]"),
    D(Shape.TEXT, "\"17 ps/nm/km\""),
    SLOPE(Shape.TEXT, "\"0.058 ps/nm^2/km\""),
    DISPERSION_FILE(Shape.FILE, "\"dispersion.csv\""),
    LOSS(Shape.TEXT, "\"0.2 dB/km\""),
    GAIN(Shape.TEXT, "\"4 dB/m\""),
    GAIN_WIDTH(Shape.TEXT, "\"40 nm\""),
    SATURATION(Shape.TEXT, "\"10 nJ\""),
    RAMAN(Shape.WORD, "\"blow-wood\""),
    RAMAN_SHARE(Shape.NUMBER, "0.18"),
    STEEPENING(Shape.SWITCH, "true"),
    AMPLIFIER(Shape.TEXT, "\"16 dB\""),
    FILE(Shape.FILE, "", "\"drive.csv\"", "The samples of a table."),
    COLUMNS(Shape.TEXT, "", "\"x, _, re\"", "What the columns of that file hold."),
    BETWEEN(Shape.WORD, "smooth", "\"steps\"", "smooth, linear or steps.");

    /** The keys that may stand above the tables, and are flags. */
    public static final List<Key> OF_A_CASE = List.copyOf(EnumSet.complementOf(EnumSet.range(CHARGE, BETWEEN)));

    /** The keys of an entry of [tables]. */
    static final List<Key> OF_A_TABLE = List.of(FILE, COLUMNS, BETWEEN);

    /** The keys of [ground]. */
    static final List<Key> OF_GROUND =
            List.of(CHARGE, CHEMICAL_POTENTIAL, NODES, GUESS, DISPERSION, NONLINEARITY, POTENTIAL);

    /** Those of them that may have one value for each field. */
    static final List<Key> OF_A_PART = List.of(CHARGE, GUESS, DISPERSION, NONLINEARITY, POTENTIAL);

    /** The keys of [pulse]. */
    static final List<Key> OF_A_PULSE =
            List.of(SHAPE, WAVELENGTH, WIDTH, CHIRP, PEAK_POWER, ENERGY, FILE, SPECTRUM_FILE, COLUMNS, NOISE);

    /** The keys of [fibre]. */
    static final List<Key> OF_A_FIBRE = Stream.concat(EnumSet.range(LENGTH, AMPLIFIER).stream(), Stream.of(COLUMNS))
            .toList();

    /** The keys that may stand above those two tables. */
    static final Set<Key> BESIDE_A_PULSE = EnumSet.of(
            WINDOW,
            BAND,
            REPEAT,
            SEED,
            METHOD,
            POINTS,
            ORDER,
            DT,
            TOLERANCE,
            VERIFY,
            EXACT,
            PROBES,
            EVERY,
            SAMPLES,
            X_LABEL,
            T_LABEL,
            CHECKPOINT_EVERY);

    /** The keys that a table under [fields] may have. */
    static final List<Key> OF_A_FIELD = List.of(
            DISPERSION,
            DISPERSION_RELATION,
            NONLINEARITY,
            POTENTIAL,
            SOURCE,
            INITIAL,
            INITIAL_FILE,
            INITIAL_COLUMNS,
            EXACT,
            LEFT_VALUE,
            RIGHT_VALUE);

    /** The keys that only the whole case may have, but for the seed, which acts on the data alone. */
    static final List<Key> OF_THE_WHOLE = OF_A_CASE.stream()
            .filter(key -> !OF_A_FIELD.contains(key) && key != SEED)
            .toList();

    /** The keys that only LDG reads. */
    static final List<Key> OF_LDG = List.of(CELLS, GRADING, FACES_FILE, DEGREE, THETA, STAGES, PROJECTION);

    /** What kind of value a key takes. A number, also in a list, may be a formula without variables. */
    public enum Shape {
        NUMBER,
        LIST,
        FORMULA,
        WORD,
        TEXT,
        SWITCH,
        FILE
    }

    /** what kind of value it takes. */
    public final Shape shape;

    /** The default, or "" where there is no fixed one. */
    final String fallback;

    private final String example;
    private final String spelling =
            name().length() == 1 ? name() : name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** a sentence for the help. */
    public final String meaning;

    /** A key of [pulse] or [fibre], which is no flag and has no help. */
    Key(Shape shape, String example) {
        this(shape, "", example, "");
    }

    Key(Shape shape, String fallback, String example, String meaning) {
        this.shape = shape;
        this.fallback = fallback;
        this.example = example;
        this.meaning = meaning;
    }

    /** Returns the key with this spelling. */
    public static Optional<Key> spelt(String text) {
        for (Key key : OF_A_CASE) {
            if (key.spelling().equals(text)) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }

    static List<String> spellings() {
        return OF_A_CASE.stream().map(Key::spelling).toList();
    }

    /** Returns the key as a case file has it. */
    public String spelling() {
        return spelling;
    }

    /** Returns the kind of this value: a term in x may name a .npy file of samples in place of its formula. */
    Shape shapeOf(String text) {
        boolean term = this == POTENTIAL || this == SOURCE || this == GUESS;
        return term && text.endsWith(".npy") ? Shape.FILE : shape;
    }

    /** Returns the first version of the case format that has this key. */
    int since() {
        return switch (this) {
            case TOLERANCE, VERIFY, SOURCE, CONSERVE, INITIAL_COLUMNS, X_LABEL, T_LABEL -> 2;
            case METHOD, POINTS, ORDER, DISPERSION_RELATION, BAND, GRADIENT, SEED, WINDOW, REPEAT -> 3;
            case LEFT_BOUNDARY, RIGHT_BOUNDARY, LEFT_VALUE, RIGHT_VALUE, DIMENSION, MANUFACTURE, CHEMICAL_POTENTIAL ->
                3;
            default -> 1;
        };
    }

    /** Returns whether no parameter may have this name. One may bear that of a later key, as it could before that key. */
    static boolean reserves(String name) {
        return spelt(name).filter(key -> key.since() == 1).isPresent();
    }

    /** Returns a line of a case file that sets this key. */
    String example() {
        return spelling() + " = " + example;
    }

    /** Returns such a line for a case with [pulse]. */
    static String exampleInOptics(String spelling) {
        Key key = valueOf(spelling.toUpperCase(Locale.ROOT).replace('-', '_'));
        return key == BAND ? "band = [\"400 nm\", \"2500 nm\"]" : key.example();
    }

    /** Returns the keys that this one stands in place of, with this value. */
    List<Key> rivals(Setting value) {
        return switch (this) {
            case METHOD ->
                switch (value.text().toLowerCase(Locale.ROOT)) {
                    case "fourier" -> OF_LDG;
                    case "ldg" -> List.of(POINTS, ORDER);
                    default -> List.of();
                };
            case POINTS -> OF_LDG;
            case DISPERSION -> List.of(DISPERSION_RELATION);
            case DISPERSION_RELATION -> List.of(DISPERSION);
            case CHARGE -> List.of(CHEMICAL_POTENTIAL);
            case CHEMICAL_POTENTIAL -> List.of(CHARGE);
            case FACES_FILE -> List.of(DOMAIN, CELLS, GRADING);
            case INITIAL_FILE -> List.of(INITIAL);
            case INITIAL -> List.of(INITIAL_FILE);
            case SHAPE -> List.of(FILE, SPECTRUM_FILE);
            case FILE -> List.of(SHAPE, SPECTRUM_FILE, WIDTH, CHIRP);
            case SPECTRUM_FILE -> List.of(SHAPE, FILE, WIDTH, CHIRP);
            case PEAK_POWER -> List.of(ENERGY);
            case ENERGY -> List.of(PEAK_POWER);
            case BETAS -> List.of(D, SLOPE, DISPERSION_FILE);
            case D -> List.of(BETAS, DISPERSION_FILE);
            case DISPERSION_FILE -> List.of(BETAS, D, SLOPE);
            default -> List.of();
        };
    }
}
