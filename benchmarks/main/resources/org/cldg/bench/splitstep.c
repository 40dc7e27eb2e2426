/* Split-step Fourier peer for i u_t + a u_xx + (f(|u|^2) - V) u = 0 with periodic ends.
 *
 *   gcc -O3 -march=native -ffast-math -fopenmp splitstep.c -lfftw3_omp -lfftw3 -lm -o splitstep
 *   ./splitstep PROBLEM POINTS STEPS T ORDER THREADS [FILE]
 *   ./splitstep ground-trap|ground-lattice POINTS FIRST_STEP LEVELS SHRINK SPAN
 *
 * PROBLEM is a name in the table below. ORDER is 2 (Strang), or 4 or 6 (Blanes and Moan 2002, with 6 and 11 stages).
 * FILE takes the final values, as native doubles. Where there is no exact solution, the error must come from them.
 * Planning is not timed, and its plans are kept beside the program for the next call. The time is the median of the
 * repeats that fit into half a second: three at least, unless they take four seconds.
 *
 * The second form finds a ground state in imaginary time. It runs for a time SPAN at each of LEVELS steps, each SHRINK
 * times shorter than the last.
 */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <omp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 256, MAX_STAGES = 11, MAX_REPEATS = 4096 };

static double times[MAX_REPEATS], spent;
static int repeats;

static bool repeats_again(void) { return repeats < MAX_REPEATS && ((repeats < 3 && spent < 4) || spent < 0.5); }

static void note_time(double start) { spent += times[repeats++] = omp_get_wtime() - start; }

static int by_size(const void *a, const void *b) {
    double difference = *(const double *) a - *(const double *) b;
    return (difference > 0) - (difference < 0);
}

static double median_time(void) {
    qsort(times, repeats, sizeof *times, by_size);
    return times[(repeats - 1) / 2];
}

static double complex soliton(double x, double t) { return cexp(I * (2 * x - 3 * t)) / cosh(x - 4 * t); }

static double complex flight(double x, double t) { return soliton(x + 200, t); }

static double complex breather(double x, double t) {
    return 4 * cexp(I * t) * (cosh(3 * x) + 3 * cexp(8 * I * t) * cosh(x))
           / (cosh(4 * x) + 4 * cosh(2 * x) + 3 * cos(8 * t));
}

/* Exact only at the multiples of its period, pi/4. */
static double complex five_solitons(double x, double t) { return 5 * cexp(I * t) / cosh(x); }

static double complex collapse(double x, double t) {
    double r = 1 - t;
    return pow(3, 0.25) / sqrt(r * cosh(fmin(fabs(2 * x / r), 600))) * cexp(I * (1 - x * x / 4) / r);
}

/* The next six are the solution only at t = 0. */
static double complex incoming(double x, double t) { return cexp(2 * I * x) / cosh(x + 20); }

static double complex collision(double x, double t) { return soliton(x + 10, 0) + conj(soliton(x - 10, 0)); }

static double complex semiclassical(double x, double t) { return exp(-x * x); }

static double complex instability(double x, double t) { return 1 + 0.01 * (cos(1.3 * x) + sin(0.7 * x)); }

static double complex symbols(double x, double t) {
    return 0.5 * pow(sin(M_PI * x), 2) * cexp(I * (3 * sin(23 * M_PI * x / 32) + 2 * cos(13 * M_PI * x / 32)));
}

static double complex cloud(double x, double t) { return 0.45 * exp(-pow(x - 1, 2) / 16 - pow(x / 8, 8)); }

static double *trap(int n, double length) {
    double *potential = malloc(n * sizeof *potential);
    for (int j = 0; j < n; j++) potential[j] = pow(j * length / n - length / 2, 2) / 2;
    return potential;
}

/* V = 4 on |x| < 1/2, as its Fourier series up to the grid's wavenumbers. Sampling the jumps is far less accurate. */
static double *barrier(int n, double length) {
    double *potential = malloc(n * sizeof *potential);
    for (int j = 0; j < n; j++) potential[j] = 4 / length;
    for (int m = 1; m < n / 2; m++) {
        double k = 2 * M_PI / length * m, weight = 16 * sin(k / 2) / (k * length);
        for (int j = 0; j < n; j++) potential[j] += weight * cos(k * (j * length / n - length / 2));
    }
    return potential;
}

/* f is strength * s, but s^2 for the collapse, whose steps shrink as the time left to the power 1.5. */
static const struct problem {
    const char *name;
    double complex (*exact)(double, double);
    double length, dispersion, strength;
    bool closed, collapses;
    double *(*potential)(int, double);
} PROBLEMS[] = {{"soliton", soliton, 80, 1, 2, true},
                {"breather", breather, 80, 1, 2, true},
                {"five-solitons", five_solitons, 60, 1, 2, true},
                {"flight", flight, 500, 1, 2, true},
                {"collapse", collapse, 44, 1, 1, true, true},
                {"barrier", incoming, 80, 1, 2, .potential = barrier},
                {"collision", collision, 100, 1, 2},
                {"semiclassical", semiclassical, 16, 0.05, 10},
                {"instability", instability, 20 * M_PI, 1, 2},
                {"symbols", symbols, 64, 1, 2},
                {"trap", cloud, 32, 0.5, -100, .potential = trap}};

/* The leading kicks and drifts of a symmetric scheme; the middle ones follow from their sums. */
static const struct scheme {
    int stages;
    double kick[MAX_STAGES + 1], drift[MAX_STAGES];
} SCHEMES[] = {{1, {0}, {0}},
               {6, {0.0829844064174052, 0.396309801498368, -0.0390563049223486}, {0.245298957184271, 0.604872665711080}},
               {11,
                {0.0414649985182624, 0.198128671918067, -0.0400061921041533, 0.0752539843015807, -0.0115113874206879},
                {0.123229775946271, 0.290553797799558, -0.127049212625417, -0.246331761062075, 0.357208872795928}}};

static void mirror(double *weights, int count) {
    double rest = 1;
    for (int j = 0; j < (count - 1) / 2; j++) rest -= 2 * (weights[count - 1 - j] = weights[j]);
    weights[(count - 1) / 2] = weights[count / 2] = count % 2 ? rest : rest / 2;
}

/* Sine and cosine get a loop each, so that the compiler calls the vector maths library. */
static void turn(double *u, const double *angle, double scale, int n) {
    double c[BLOCK], s[BLOCK];
    for (int j = 0; j < n; j++) c[j] = scale * cos(angle[j]);
    __asm__ volatile("" ::: "memory");
    for (int j = 0; j < n; j++) s[j] = scale * sin(angle[j]);
    for (int j = 0; j < n; j++) {
        double re = u[2 * j], im = u[2 * j + 1];
        u[2 * j] = re * c[j] - im * s[j];
        u[2 * j + 1] = re * s[j] + im * c[j];
    }
}

static void kick_block(double *u, const double *potential, int n, double dt, const struct problem *problem) {
    double angle[BLOCK], strength = problem->strength * dt;
    bool quintic = problem->collapses;
    for (int j = 0; j < n; j++) {
        double s = u[2 * j] * u[2 * j] + u[2 * j + 1] * u[2 * j + 1];
        angle[j] = strength * s * (quintic ? s : 1);
    }
    if (potential)
        for (int j = 0; j < n; j++) angle[j] -= dt * potential[j];
    turn(u, angle, 1, n);
}

static int block_at(int j, int n) { return n - j < BLOCK ? n - j : BLOCK; }

static void kick(double complex *u, const double *v, int n, double dt, const struct problem *problem, int threads) {
    if (threads == 1) {
        for (int j = 0; j < n; j += BLOCK)
            kick_block((double *) (u + j), v ? v + j : NULL, block_at(j, n), dt, problem);
        return;
    }
#pragma omp parallel for num_threads(threads)
    for (int j = 0; j < n; j += BLOCK) kick_block((double *) (u + j), v ? v + j : NULL, block_at(j, n), dt, problem);
}

static void multiply(double complex *restrict u, const double complex *restrict factor, int n, int threads) {
    if (threads == 1) {
        for (int j = 0; j < n; j++) u[j] *= factor[j];
        return;
    }
#pragma omp parallel for num_threads(threads)
    for (int j = 0; j < n; j++) u[j] *= factor[j];
}

static void fill_drift(double complex *factor, int n, double length, double dt) {
    for (int from = 0; from < n; from += BLOCK) {
        double angle[BLOCK];
        for (int j = from; j < from + block_at(from, n); j++) {
            double wavenumber = 2 * M_PI / length * (j < n / 2 ? j : j - n);
            angle[j - from] = -wavenumber * wavenumber * dt;
            factor[j] = 1;
        }
        turn((double *) (factor + from), angle, 1.0 / n, block_at(from, n));
    }
}

static double collapse_time(double share, double end) { return 1 - pow(1 + share * (1 / sqrt(1 - end) - 1), -2); }

/* Both halves of a Strang step take the density of its normalised start, which makes the state of second order in the
 * step and spares an exponential. The state is real, and so are the transforms. */
static void relax(double *u, double complex *spectrum, const double *potential, double repulsion, int n, double length,
                  double dt, int steps, fftw_plan forward, fftw_plan backward) {
    double half[n], drift[n / 2 + 1];
    for (int j = 0; j <= n / 2; j++) drift[j] = exp(-dt * pow(2 * M_PI / length * j, 2) / 2) / n;
    for (int step = 0; step < steps; step++) {
        for (int j = 0; j < n; j++) half[j] = exp(-dt / 2 * (potential[j] + repulsion * u[j] * u[j]));
        for (int j = 0; j < n; j++) u[j] *= half[j];
        fftw_execute(forward);
        for (int j = 0; j <= n / 2; j++) spectrum[j] *= drift[j];
        fftw_execute(backward);
        double charge = 0;
        for (int j = 0; j < n; j++) u[j] *= half[j], charge += u[j] * u[j];
        double scale = 1 / sqrt(charge * length / n);
        for (int j = 0; j < n; j++) u[j] *= scale;
    }
}

/* i u_t + u_xx / 2 - (V + g |u|^2) u = 0 on [-16, 16] at charge 1, from the Thomas-Fermi state of the trap. */
static int ground(bool lattice, int n, double first, int levels, double shrink, double span) {
    double length = 32, h = length / n, repulsion = lattice ? 250 : 400, mu = 0;
    double *u = fftw_alloc_real(n), *potential = fftw_alloc_real(n);
    double complex *spectrum = fftw_alloc_complex(n / 2 + 1);
    fftw_plan forward = fftw_plan_dft_r2c_1d(n, u, spectrum, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    fftw_plan backward = fftw_plan_dft_c2r_1d(n, spectrum, u, FFTW_MEASURE);
    int steps = 0;
    while (repeats_again()) {
        double start = omp_get_wtime(), level = pow(0.75 * repulsion / M_SQRT2, 2.0 / 3);
        for (int j = 0; j < n; j++) {
            double x = j * h - length / 2;
            potential[j] = x * x / 2 + (lattice ? 25 * pow(sin(M_PI * x / 4), 2) : 0);
            u[j] = sqrt(fmax(0, level - x * x / 2) / repulsion);
        }
        steps = 0;
        for (int k = 0; k < levels; k++) {
            double dt = first / pow(shrink, k);
            int count = (int) ceil((k == 0 ? fmax(span, 2) : span) / dt);
            relax(u, spectrum, potential, repulsion, n, length, dt, count, forward, backward);
            steps += count;
        }
        mu = 0;
        for (int j = 0; j < n; j++) mu += h * (potential[j] + repulsion * u[j] * u[j]) * u[j] * u[j];
        fftw_execute(forward);
        for (int j = 1; j < n / 2; j++) mu += h / n * pow(2 * M_PI / length * j * cabs(spectrum[j]), 2);
        note_time(start);
    }
    printf("{\"points\": %d, \"steps\": %d, \"seconds\": %.4g, \"chemical_potential\": %.15g}\n", n, steps,
           median_time(), mu);
    return 0;
}

int main(int argc, char **argv) {
    if (argc == 7 && !strncmp(argv[1], "ground-", 7))
        return ground(!strcmp(argv[1], "ground-lattice"), atoi(argv[2]), atof(argv[3]), atoi(argv[4]), atof(argv[5]),
                      atof(argv[6]));
    const struct problem *problem = NULL;
    for (size_t p = 0; (argc == 7 || argc == 8) && p < sizeof PROBLEMS / sizeof *PROBLEMS; p++)
        if (!strcmp(argv[1], PROBLEMS[p].name)) problem = PROBLEMS + p;
    int order = problem ? atoi(argv[5]) : 0;
    if (order != 2 && order != 4 && order != 6)
        return fprintf(stderr, "usage: splitstep PROBLEM POINTS STEPS T 2|4|6 THREADS [FILE]\n"), 2;
    int n = atoi(argv[2]), steps = atoi(argv[3]), threads = atoi(argv[6]);
    double end = atof(argv[4]), length = problem->length, h = length / n;
    struct scheme scheme = SCHEMES[order / 2 - 1];
    int stages = scheme.stages, distinct = (stages + 1) / 2;
    mirror(scheme.kick, stages + 1);
    mirror(scheme.drift, stages);
    double *potential = problem->potential ? problem->potential(n, length) : NULL;

    fftw_init_threads();
    fftw_plan_with_nthreads(threads);
    fftw_set_timelimit(8);
    char plans[4096];
    snprintf(plans, sizeof plans, "%s.wisdom", argv[0]);
    fftw_import_wisdom_from_filename(plans);
    double complex *u = fftw_alloc_complex(n), *spectrum = fftw_alloc_complex(n), *factor[MAX_STAGES];
    fftw_plan forward = fftw_plan_dft_1d(n, u, spectrum, FFTW_FORWARD, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    fftw_plan backward = fftw_plan_dft_1d(n, spectrum, u, FFTW_BACKWARD, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    fftw_export_wisdom_to_filename(plans);
    for (int s = 0; s < distinct; s++) {
        factor[s] = factor[stages - 1 - s] = fftw_alloc_complex(n);
        fill_drift(factor[s], n, length, problem->dispersion * scheme.drift[s] * end / steps);
    }

    while (repeats_again()) {
        for (int j = 0; j < n; j++) u[j] = problem->exact(j * h - length / 2, 0);
        double start = omp_get_wtime(), dt = end / steps, owed = 0;
        for (int step = 0; step < steps; step++) {
            if (problem->collapses) {
                dt = collapse_time((step + 1.0) / steps, end) - collapse_time((double) step / steps, end);
                for (int s = 0; s < distinct; s++) fill_drift(factor[s], n, length, scheme.drift[s] * dt);
            }
            for (int s = 0; s < stages; s++) {
                kick(u, potential, n, scheme.kick[s] * dt + (s == 0 ? owed : 0), problem, threads);
                fftw_execute(forward);
                multiply(spectrum, factor[s], n, threads);
                fftw_execute(backward);
            }
            owed = scheme.kick[stages] * dt;
        }
        kick(u, potential, n, owed, problem, threads);
        note_time(start);
    }

    if (argc == 8) {
        FILE *file = fopen(argv[7], "wb");
        if (!file || fwrite(u, sizeof *u, n, file) != (size_t) n || fclose(file)) return perror(argv[7]), 1;
    }
    double squared = 0;
    for (int j = 0; j < n; j++) squared += h * pow(cabs(u[j] - problem->exact(j * h - length / 2, end)), 2);
    printf("{\"points\": %d, \"steps\": %d, \"order\": %d, \"threads\": %d, \"seconds\": %.4g, "
           "\"ns_per_unknown_step\": %.4g",
           n, steps, order, threads, median_time(), 1e9 * median_time() / steps / n);
    if (problem->closed) printf(", \"l2_error\": %.3e", sqrt(squared));
    puts("}");
}
