package org.cldg.io.input;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.cldg.model.Profile;
import org.hipparchus.complex.Complex;

/** Draws cases that hide something from the solver, each with its solution at the end in closed form. */
final class HardCases {
    record Drawn(String toml, List<Profile> exact) {}

    private final Random random;

    HardCases(long seed) {
        random = new Random(seed);
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private double spreadBetween(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static String toml(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static Profile profile(DoubleFunction<Complex> function) {
        return x -> {
            Complex value = function.apply(x);
            return new org.cldg.model.Complex(value.getReal(), value.getImaginary());
        };
    }

    private static Complex turn(double phase) {
        return new Complex(Math.cos(phase), Math.sin(phase));
    }

    /** What becomes of exp(−x²/4 + ikx) in free space. */
    private static Complex packet(double x, double t, double k) {
        Complex width = new Complex(1, t);
        double offset = x - 2 * k * t;
        return new Complex(-offset * offset / 4)
                .divide(width)
                .exp()
                .divide(width.sqrt())
                .multiply(turn(k * (x - k * t)));
    }

    Drawn pulses(int most) {
        int count = (int) spreadBetween(1, most);
        return pulses(count, spreadBetween(1e-6, 0.02 / count), random.nextBoolean(), random.nextInt(3));
    }

    /** A packet under a train of pulses, each this share of the span long, that turn its phase (0), absorb it (1) or push it (2). */
    Drawn pulses(int count, double share, boolean square, int kind) {
        double end = between(1, 2);
        double period = end / count;
        double centre = between(0.2, 0.8) * period;
        double width = share * end;
        double area = between(0.3, 1.5) / count;
        String pulse = square
                ? toml("%s*(abs(mod(t, %s) - %s) < %s)", area / width, period, centre, width / 2)
                : toml("%s*exp(-((mod(t, %s) - %s)/%s)^2)", area / width / Math.sqrt(Math.PI), period, centre, width);
        double total = area * count;
        double way = 0;
        double phase = -count * area * area * width / (square ? 6 : Math.sqrt(2 * Math.PI));
        for (int n = 1; n <= count; n++) {
            double duration = n < count ? period : period - centre;
            way += n * area * duration;
            phase += n * area * n * area * duration;
        }
        double shift = 2 * way;
        double lag = phase;
        return new Drawn(
                toml(
                        "domain = [-30, 30]\nend = %s\ntolerance = %s\nnonlinearity = '0'\npotential = '%s*%s'\ninitial = 'exp(-x^2/4)'",
                        end, spreadBetween(1e-7, 1e-3), List.of("1", "-i", "x").get(kind), pulse),
                List.of(profile(x -> switch (kind) {
                    case 0 -> packet(x, end, 0).multiply(turn(-total));
                    case 1 -> packet(x, end, 0).multiply(Math.exp(-total));
                    default -> packet(x + shift, end, 0).multiply(turn(-total * x - lag));
                })));
    }

    Drawn seed() {
        double seed = spreadBetween(1e-9, 1e-4);
        return random.nextInt(3) > 0 ? seedInItsOwnField(seed) : seedBesideAPulse(seed);
    }

    /** A pump feeds a seed, whose density follows the logistic curve. */
    Drawn seedInItsOwnField(double seed) {
        int k = 1 + random.nextInt(8);
        double end = between(-2, 2) - Math.log(seed);
        double sum = 1 + seed * seed;
        double fed = sum / (1 + Math.exp(-2 * sum * end) / (seed * seed));
        return new Drawn(
                toml(
                        "domain = [0, '2*pi']\nend = %s\ntolerance = %s\n[fields.u]\nnonlinearity = 'i*abs(v)^2'\ninitial = '1'\n"
                                + "[fields.v]\nnonlinearity = '-i*abs(u)^2'\ninitial = '%s*exp(%d*i*x)'",
                        end, spreadBetween(1e-6, 1e-3), seed, k),
                List.of(
                        profile(x -> new Complex(Math.sqrt(sum - fed))),
                        profile(x -> turn(k * (x - k * end)).multiply(Math.sqrt(fed)))));
    }

    /** One field holds a pulse, and far from it a seed where there is gain. */
    Drawn seedBesideAPulse(double seed) {
        double k = between(0, 8);
        double grown = between(0.05, 1);
        return new Drawn(
                toml(
                        "domain = [-60, 90]\nend = 1\ntolerance = %s\nnonlinearity = '0'\n"
                                + "potential = '%s*i*(tanh(x - 5) - tanh(x - 75))/2'\n"
                                + "initial = 'exp(-(x + 35)^2/4) + %s*exp(-(x - 30)^2/4 + %s*i*(x - 30))'",
                        spreadBetween(1e-4, 1e-2), Math.log(grown / seed), seed, k),
                List.of(profile(
                        x -> packet(x + 35, 1, 0).add(packet(x - 30, 1, k).multiply(grown)))));
    }

    /** A source or a potential of size ε fills the wave that it resonates with. Other waves stay under ε/k². */
    Drawn weakDrive() {
        int k = (int) spreadBetween(4, 60);
        double end = spreadBetween(300, 3000) / (k * k);
        double tolerance = spreadBetween(1e-7, 1e-3);
        double size = tolerance * spreadBetween(2, 30) / end;
        boolean source = random.nextBoolean();
        String term = source ? "source = '%s*exp(i*(%d*x - %d*t))'" : "potential = '2*%s*cos(%d*x - %d*t)'";
        double filled = source ? size * end : Math.sin(size * end);
        return new Drawn(
                toml(
                        "domain = [0, '2*pi']\nend = %s\ntolerance = %s\nnonlinearity = '0'\ninitial = '1'\n" + term,
                        end,
                        tolerance,
                        size,
                        k,
                        k * k),
                List.of(profile(x -> turn(k * (x - k * end) - Math.PI / 2)
                        .multiply(filled)
                        .add(source ? 1 : Math.cos(size * end)))));
    }

    /** A square barrier that is switched on before a packet reaches it, and moves at some speed. */
    Drawn squareBarrier(double speed) {
        double half = spreadBetween(1e-5, 1e-2);
        double height = between(1, 8) / half;
        double place = between(-0.5, 0.5);
        String potential =
                toml("%s*(abs(x - %s - %s*t) < %s)*(t > %s)", height, place, speed, half, between(0.01, 0.1));
        return scattering(potential, place, speed, (x, k) -> {
            Complex inside = new Complex(height - k * k).sqrt();
            Complex ratio = new Complex(0, k).divide(inside);
            DoubleFunction<Complex> shape = y -> inside.multiply(y - half)
                    .cosh()
                    .add(inside.multiply(y - half).sinh().multiply(ratio));
            Complex slope = inside.multiply(-2 * half)
                    .sinh()
                    .divide(ratio)
                    .add(inside.multiply(-2 * half).cosh());
            Complex incoming =
                    shape.apply(-half).add(slope).multiply(turn(k * half)).divide(2);
            Complex reflected =
                    shape.apply(-half).subtract(slope).multiply(turn(-k * half)).divide(2);
            return (x < -half
                            ? incoming.multiply(turn(k * x)).add(reflected.multiply(turn(-k * x)))
                            : x < half ? shape.apply(x) : turn(k * (x - half)))
                    .divide(incoming);
        });
    }

    /** A thin sech² well that reflects nothing, but turns the phase of a packet by almost π. */
    Drawn movingWell() {
        double steep = spreadBetween(10, 60);
        double speed = between(-0.5, 0.5);
        double place = between(-0.5, 0.5);
        String potential = toml(
                "-%s*sech(%s*(x - %s - %s*t))^2*(t > %s)", 2 * steep * steep, steep, place, speed, between(0, 0.1));
        return scattering(
                potential,
                place,
                speed,
                (x, k) -> new Complex(-steep * Math.tanh(steep * x), k)
                        .divide(new Complex(steep, k))
                        .multiply(turn(k * x)));
    }

    /** A smooth barrier φ″/φ that carries the notch φ = 1 − d sech of a plane wave along with it. */
    Drawn movingBarrier() {
        double steep = spreadBetween(20, 300);
        double depth = between(0.5, 2) / steep;
        double speed = between(-2, 2);
        String z = toml("sech(%s*(x - %s*t))", steep, speed);
        return new Drawn(
                toml(
                        "domain = [-%s, %1$s]\nend = 0.5\ntolerance = %s\nnonlinearity = '0'\n"
                                + "potential = '%s*(2*%s^3 - %4$s)/(1 - %s*%4$s)'\ninitial = '(1 - %5$s*sech(%s*x))*exp(%s*i*x)'",
                        2 * Math.PI / Math.abs(speed),
                        spreadBetween(1e-5, 1e-3),
                        depth * steep * steep,
                        z,
                        depth,
                        steep,
                        speed / 2),
                List.of(profile(x ->
                        turn(speed * (x - speed / 4) / 2).multiply(1 - depth / Math.cosh(steep * (x - speed / 2))))));
    }

    /** Sums the scattering states, functions of x and k in the frame of the barrier, over the waves of a packet. */
    private Drawn scattering(String potential, double place, double speed, BiFunction<Double, Double, Complex> state) {
        double end = 1.5;
        double carrier = 5 - speed / 2;
        Profile exact = profile(x -> {
            Complex sum = Complex.ZERO;
            for (int n = -200; n <= 200; n++) {
                double k = carrier + n / 50.0;
                double phase = (k - carrier) * (10 + place) + carrier * place - k * k * end;
                sum = sum.add(state.apply(x - place - speed * end, k)
                        .multiply(turn(phase))
                        .multiply(Math.exp(-n * n / 2500.0) / 50));
            }
            return sum.multiply(turn(speed * (x - speed * end / 2) / 2)).divide(Math.sqrt(Math.PI));
        });
        return new Drawn(
                toml(
                        "domain = [-30, 30]\nend = %s\ntolerance = %s\nnonlinearity = '0'\npotential = '%s'\n"
                                + "initial = 'exp(-(x + 10)^2/4 + 5*i*x)'",
                        end, spreadBetween(1e-5, 1e-3), potential),
                List.of(exact));
    }
}
