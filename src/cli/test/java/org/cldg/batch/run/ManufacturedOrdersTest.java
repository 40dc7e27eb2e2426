package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cldg.io.result.Summary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Random smooth solutions, with their sources derived, converge at the orders of the method. */
class ManufacturedOrdersTest {
    private static final double END = 0.4;

    /** A problem, and the cells that begin to resolve it. */
    private record Drawn(String lines, int cells) {
        double error(int refinement, int degree, int stages, int steps) {
            return Drafts.run(Drafts.of(lines + "; cells = " + cells * refinement + "; degree = " + degree
                            + "; stages = " + stages + "; dt = " + END / steps))
                    .named()
                    .stream()
                    .mapToDouble(Summary.OfField::l2Error)
                    .reduce(0, Math::hypot);
        }
    }

    /** Every pair of ends in every dimension. */
    static Stream<Arguments> problems() {
        List<String> ends = new ArrayList<>(List.of("1 periodic periodic", "1 periodic periodic"));
        for (String right : List.of("dirichlet", "neumann", "open")) {
            Stream.of(
                            "1 dirichlet",
                            "1 neumann",
                            "1 open",
                            "2 axis",
                            "2 dirichlet",
                            "2 neumann",
                            "3 axis",
                            "3 dirichlet",
                            "3 neumann")
                    .forEach(left -> ends.add(left + " " + right));
        }
        Random seeds = new Random(Long.getLong("seed", 21));
        return ends.stream().map(each -> Arguments.of(each, seeds.nextLong()));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theErrorFallsAtOrderDegreePlusOne(String ends, long seed) {
        Random random = new Random(seed);
        Drawn problem = draw(ends, random);
        int degree = 1 + random.nextInt(3);

        assertOrder(
                degree + 1,
                8,
                problem.error(1, degree, 6, 16),
                problem.error(8, degree, 6, 16),
                problem.lines + "; degree = " + degree);
    }

    /** Where the data varies in time, a Gauss method of s stages keeps s + 1/4 at a Dirichlet wall, and s + 3/4 at a Neumann wall or a delta. */
    @ParameterizedTest
    @MethodSource("problems")
    void theErrorFallsAtTheOrderOfTheStages(String ends, long seed) {
        Random random = new Random(seed);
        Drawn problem = draw(ends, random);
        int stages = 1 + random.nextInt(2);

        double reduced = ends.contains("dirichlet")
                ? stages + 0.25
                : ends.contains("neumann") || problem.lines.contains("delta(x") ? stages + 0.75 : 2 * stages;
        assertOrder(
                stages == 1 ? 2 : reduced,
                4,
                problem.error(1, 11, stages, 16),
                problem.error(1, 11, stages, 64),
                problem.lines + "; stages = " + stages);
    }

    private static void assertOrder(double expected, int refinement, double coarse, double fine, String problem) {
        double order = Math.log(coarse / fine) / Math.log(refinement);
        assertTrue(
                order > expected - 0.3 && fine < 0.02,
                "order " + order + " from " + coarse + " to " + fine + " in " + problem);
    }

    private static Drawn draw(String ends, Random random) {
        String[] kind = ends.split(" ");
        boolean isPeriodic = kind[1].equals("periodic");
        boolean hasAxis = kind[1].equals("axis");
        double left = hasAxis ? 0 : 0.5;
        int open = (kind[1].equals("open") ? 1 : 0) + (kind[2].equals("open") ? 1 : 0);
        double length = isPeriodic ? 2 * Math.PI : open == 0 ? 2 : 6 * open;
        StringBuilder lines = new StringBuilder("manufacture = true; samples = 2; end = " + END + "; dimension = "
                + kind[0] + "; domain = " + left + ", " + (left + length) + "; theta = " + random.nextInt(2));
        for (int side = hasAxis ? 2 : 1; side <= 2; side++) {
            String name = side == 1 ? "; left" : "; right";
            lines.append(name + "-boundary = " + kind[side]
                    + (kind[side].matches("dirichlet|neumann") ? name + "-value = exact" : ""));
        }
        if (random.nextBoolean()) {
            lines.append("; grading = z + 0.03*sin(2*pi*z)");
        }
        // The middle is a face of every mesh, and the envelope is below round-off at an open end.
        double middle = left + length / 2;
        double centre = open == 2 ? middle : kind[1].equals("open") ? left + length : left;
        String envelope = open == 0 ? "1" : "exp(-(x - " + centre + ")^2)";
        List<String> fields = random.nextInt(3) == 0 ? List.of("u", "v") : List.of("u");
        for (String field : fields) {
            for (String line : field(random, fields, hasAxis, envelope, middle, isPeriodic)) {
                lines.append("; " + field + ":" + line);
            }
        }
        return new Drawn(lines.toString(), open == 0 ? (isPeriodic ? 8 : 4) : 8 * open);
    }

    /** Each # stands for a random number. On an axis a smooth function is even. */
    private static List<String> field(
            Random random, List<String> fields, boolean hasAxis, String envelope, double middle, boolean isPeriodic) {
        UnaryOperator<String> fill = text -> Pattern.compile("#")
                .matcher(text.replace("WAVE", hasAxis ? "cos(x)*cos(# + 3*t)" : "cos(x + # - 3*t)")
                        .replace("OTHER", fields.get(random.nextInt(fields.size()))))
                .replaceAll(unused -> Double.toString((30 + random.nextInt(70)) / 100.0));
        Function<String, String> oneOf = choices -> {
            String[] all = choices.split(" \\| ", -1);
            return "(" + fill.apply(all[random.nextInt(all.length)]) + ")";
        };
        // Stronger diffusion would damp the error of the first projection on the coarse mesh alone, as Gauss steps
        // spare the shortest waves.
        String a = oneOf.apply("# | -# | # - 0.003i*#");
        String exact = envelope + fill.apply("*(1 + 0.5*#*WAVE)*exp(i*(#*WAVE + 2*#*t))");
        String potential = oneOf.apply("0 | #*cos(x) | #*WAVE | -i*#*cos(x)^2 | (# + #*i)*WAVE");
        if (random.nextInt(3) == 0) {
            // This corner makes a u_x jump by q u.
            String q = oneOf.apply("# | -#*cos(2*t) | # - #*i");
            potential += " + " + q + "*delta(x - " + middle + ")";
            exact += "*(1 + " + q + "/" + a
                    + (isPeriodic
                            ? "*abs(sin((x - " + middle + ")/2)))"
                            : "*abs(x^2/" + middle + " - " + middle + ")/4)");
        }
        if (random.nextInt(3) == 0) {
            String q = oneOf.apply("#*cos(x) | # - 0.3i*#*cos(x)");
            potential += " + " + q + "*delta(t - " + END / 2 + ")";
            exact += "*exp(-i*" + q + "*(t >= " + END / 2 + "))";
        }
        return List.of(
                "dispersion = " + a,
                "exact = " + exact,
                "potential = " + potential,
                "nonlinearity = "
                        + oneOf.apply("0 | #*s | -#*s/(1 + s) | (# + 0.2i)*s | #*WAVE*s | #*s - #*abs(OTHER)^2"),
                "source = " + oneOf.apply("0 | #*WAVE | #*OTHER | #*conj(OTHER)*s"));
    }
}
