/* A C implementation of the transform of real values in any dimension, behind lcexact's file protocol.
 *
 *     cc -O2 -o transform transform.c -lm
 *     lcexact check --command ./transform --dim 2
 *
 * To test your own code, keep main and replace transform.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_D 6

/* The tuple at a place in the array, where the last entry runs fastest. */
static void tuple_at(long place, int d, const int *m, int *i) {
    for (int j = d - 1; j >= 0; j--) {
        i[j] = (int)(place % (m[j] + 1));
        place /= m[j] + 1;
    }
}

/* 1 over the squared norm of gamma, or 0 outside the spectrum. */
static double inverse_norm(int d, const int *m, const int *kappa, const int *gamma) {
    int positive = 0, halves = 0;
    for (int j = 0; j < d; j++) {
        positive += gamma[j] > 0;
        halves += 2 * gamma[j] == m[j];
    }
    if (positive == 1 && gamma[d - 1] == m[d - 1]) return 1;
    for (int j = 0; j < d; j++) {
        if (gamma[j] == m[j]) return 0;
        for (int k = 0; k < j; k++) {
            long excess = (long)gamma[j] * m[k] + (long)gamma[k] * m[j] - (long)m[j] * m[k];
            if (excess > 0 || (excess == 0 && (kappa[j] - kappa[k]) % 2)) return 0;
        }
    }
    return ldexp(1, positive - (halves > 0 ? halves - 1 : 0));
}

/* From values in lexicographic order to the coefficients in an array of the given size. */
static void transform(int d, const int *m, const int *kappa, const double *values, double *array, long size) {
    int i[MAX_D];
    for (long place = 0; place < size; place++) {
        double weight = 0.5;
        tuple_at(place, d, m, i);
        for (int j = 0; j < d; j++)
            weight *= (i[j] + kappa[j] + i[0] + kappa[0]) % 2 ? 0 : (i[j] % m[j] ? 2.0 : 1.0) / m[j];
        array[place] = weight ? weight * *values++ : 0;
    }
    long stride = size;
    for (int j = 0; j < d; j++) {
        int n = m[j];
        double *cosine = malloc(2 * n * sizeof *cosine), *line = malloc((n + 1) * sizeof *line);
        for (int k = 0; k < 2 * n; k++) cosine[k] = cos(k * acos(-1) / n);
        stride /= n + 1;
        for (long start = 0; start < size; start++) {
            if (start / stride % (n + 1)) continue;
            for (int k = 0; k <= n; k++) line[k] = array[start + k * stride];
            for (long g = 0; g <= n; g++) {
                double sum = 0;
                for (int k = 0; k <= n; k++) sum += line[k] * cosine[g * k % (2 * n)];
                array[start + g * stride] = sum;
            }
        }
        free(cosine);
        free(line);
    }
    for (long place = 0; place < size; place++) {
        tuple_at(place, d, m, i);
        array[place] *= inverse_norm(d, m, kappa, i);
    }
}

static double next(FILE *request) {
    double x;
    if (fscanf(request, "%lf", &x) != 1) exit(2);
    return x;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    FILE *request = fopen(argv[1], "r"), *response = fopen(argv[2], "w");
    int version, cases;
    if (!request || !response || fscanf(request, "lcexact-request %d %d", &version, &cases) != 2) return 2;
    while (cases--) {
        int operation = next(request), d = next(request), parts = next(request), points = next(request);
        long count = next(request), size = 1;
        int m[MAX_D], kappa[MAX_D];
        if (version != 1 || operation != 1 || parts != 1 || points != 0 || d > MAX_D) {
            fputs("this program offers only the transform of real values\n", stderr);
            return 2;
        }
        for (int j = 0; j < d; j++) size *= (m[j] = next(request)) + 1;
        for (int j = 0; j < d; j++) kappa[j] = next(request);
        double *values = malloc(count * sizeof *values), *array = malloc(size * sizeof *array);
        for (long k = 0; k < count; k++) values[k] = next(request);
        transform(d, m, kappa, values, array, size);
        fprintf(response, "%ld\n", size);
        for (long k = 0; k < size; k++) fprintf(response, "%.17g\n", array[k]);
        free(values);
        free(array);
    }
    fputs("end\n", response);
    return fclose(response) != 0;
}
