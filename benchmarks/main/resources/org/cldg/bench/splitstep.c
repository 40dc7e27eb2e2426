/* Split-step Fourier peer for i u_t + u_xx + (2|u|^2 - V) u = 0, periodic on [-40, 40].
 *
 *   gcc -O3 -march=native -ffast-math -fopenmp splitstep.c -lfftw3_omp -lfftw3 -lm -o splitstep
 *   ./splitstep soliton|barrier POINTS STEPS T ORDER THREADS [FILE]
 *
 * soliton is sech(x - 4t) exp(i(2x - 3t)) with V = 0. barrier starts from sech(x + 20) exp(2ix) with V = 4 on |x| < 1/2;
 * it has no exact solution, so FILE takes the final values, as native doubles, for comparison.
 * ORDER is 2 (Strang) or 4 (Blanes and Moan, six stages). Planning is not timed;
 * the time is the best of the repeats that fit into half a second: three at least, unless they take four seconds.
 */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 256, MAX_STAGES = 6 };
static const double LENGTH = 80;

static double complex soliton(double x, double t) { return cexp(I * (2 * x - 3 * t)) / cosh(x - 4 * t); }

/* The mean of the barrier over the interval that a point stands for, which halves it on a jump. */
static double barrier(double x, double h) { return 4 * fmax(0, fmin(x + h / 2, 0.5) - fmax(x - h / 2, -0.5)) / h; }

/* Sine and cosine get a loop each, so that the compiler calls the vector maths library. */
static void rotate_block(double *u, const double *potential, int n, double dt) {
    double angle[BLOCK], c[BLOCK], s[BLOCK];
    for (int j = 0; j < n; j++) angle[j] = 2 * dt * (u[2 * j] * u[2 * j] + u[2 * j + 1] * u[2 * j + 1]);
    if (potential)
        for (int j = 0; j < n; j++) angle[j] -= dt * potential[j];
    for (int j = 0; j < n; j++) c[j] = cos(angle[j]);
    __asm__ volatile("" ::: "memory");
    for (int j = 0; j < n; j++) s[j] = sin(angle[j]);
    for (int j = 0; j < n; j++) {
        double re = u[2 * j], im = u[2 * j + 1];
        u[2 * j] = re * c[j] - im * s[j];
        u[2 * j + 1] = re * s[j] + im * c[j];
    }
}

static void rotate(double complex *u, const double *v, int n, double dt, int threads) {
    if (threads == 1) {
        for (int j = 0; j < n; j += BLOCK)
            rotate_block((double *) (u + j), v ? v + j : NULL, n - j < BLOCK ? n - j : BLOCK, dt);
        return;
    }
#pragma omp parallel for num_threads(threads)
    for (int j = 0; j < n; j += BLOCK)
        rotate_block((double *) (u + j), v ? v + j : NULL, n - j < BLOCK ? n - j : BLOCK, dt);
}

static void multiply(double complex *restrict u, const double complex *restrict factor, int n, int threads) {
    if (threads == 1) {
        for (int j = 0; j < n; j++) u[j] *= factor[j];
        return;
    }
#pragma omp parallel for num_threads(threads)
    for (int j = 0; j < n; j++) u[j] *= factor[j];
}

int main(int argc, char **argv) {
    if (argc != 7 && argc != 8)
        return fprintf(stderr, "usage: splitstep soliton|barrier POINTS STEPS T ORDER THREADS [FILE]\n"), 2;
    int scatters = !strcmp(argv[1], "barrier");
    int n = atoi(argv[2]), steps = atoi(argv[3]), order = atoi(argv[5]), threads = atoi(argv[6]);
    double end = atof(argv[4]), dt = end / steps, h = LENGTH / n;

    double *potential = scatters ? malloc(n * sizeof(double)) : NULL;
    for (int j = 0; scatters && j < n; j++) potential[j] = barrier(j * h - LENGTH / 2, h);

    const double k1 = 0.0829844064174052, k2 = 0.396309801498368, k3 = -0.0390563049223486;
    const double d1 = 0.245298957184271, d2 = 0.604872665711080, d3 = 0.5 - d1 - d2;
    const double kick4[] = {k1, k2, k3, 1 - 2 * (k1 + k2 + k3), k3, k2}, drift4[] = {d1, d2, d3, d3, d2, d1};
    const double kick2[] = {0.5}, drift2[] = {1};
    const double *kick = order == 4 ? kick4 : kick2, *drift = order == 4 ? drift4 : drift2;
    int stages = order == 4 ? MAX_STAGES : 1;

    fftw_init_threads();
    fftw_plan_with_nthreads(threads);
    fftw_set_timelimit(8);
    double complex *u = fftw_alloc_complex(n), *spectrum = fftw_alloc_complex(n), *factor[MAX_STAGES];
    fftw_plan forward = fftw_plan_dft_1d(n, u, spectrum, FFTW_FORWARD, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    fftw_plan backward = fftw_plan_dft_1d(n, spectrum, u, FFTW_BACKWARD, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    for (int s = 0; s < stages; s++) {
        factor[s] = fftw_alloc_complex(n);
        for (int j = 0; j < n; j++) {
            double wavenumber = 2 * M_PI / LENGTH * (j < n / 2 ? j : j - n);
            factor[s][j] = cexp(-I * wavenumber * wavenumber * drift[s] * dt) / n;
        }
    }

    double best = 1e300, spent = 0;
    for (int repeat = 0; (repeat < 3 && spent < 4) || spent < 0.5; repeat++) {
        for (int j = 0; j < n; j++) {
            double x = j * h - LENGTH / 2;
            u[j] = scatters ? cexp(2 * I * x) / cosh(x + 20) : soliton(x, 0);
        }
        double start = omp_get_wtime();
        for (int step = 0; step < steps; step++)
            for (int s = 0; s < stages; s++) {
                rotate(u, potential, n, (s == 0 && step > 0 ? 2 : 1) * kick[s] * dt, threads);
                fftw_execute(forward);
                multiply(spectrum, factor[s], n, threads);
                fftw_execute(backward);
            }
        rotate(u, potential, n, kick[0] * dt, threads);
        double seconds = omp_get_wtime() - start;
        best = fmin(best, seconds);
        spent += seconds;
    }

    if (argc == 8) {
        FILE *file = fopen(argv[7], "wb");
        if (!file || fwrite(u, sizeof *u, n, file) != (size_t) n || fclose(file)) return perror(argv[7]), 1;
    }
    double squared = 0;
    for (int j = 0; j < n; j++) squared += h * pow(cabs(u[j] - soliton(j * h - LENGTH / 2, end)), 2);
    printf("{\"points\": %d, \"steps\": %d, \"order\": %d, \"threads\": %d, \"seconds\": %.4g, "
           "\"ns_per_unknown_step\": %.4g",
           n, steps, order, threads, best, 1e9 * best / steps / n);
    if (!scatters) printf(", \"l2_error\": %.3e", sqrt(squared));
    puts("}");
}
