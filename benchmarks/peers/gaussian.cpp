// A plain random walk under Barker's rule on a standard Gaussian in 50 dimensions. Prints steps per second.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

int main(int, char** arguments) {
    constexpr int dimension = 50;
    const long steps = std::atol(arguments[1]);
    const double step = 2.46 / std::sqrt(dimension);
    std::mt19937_64 generator(1);
    std::normal_distribution<double> normal;
    std::uniform_real_distribution<double> uniform;
    std::vector<double> current(dimension), proposed(dimension);
    double logDensity = 0;
    for (double& x : current) {
        x = normal(generator);
        logDensity -= x * x / 2;
    }

    long accepted = 0;
    const auto began = std::chrono::steady_clock::now();
    for (long i = 0; i < steps; i++) {
        double squares = 0;
        for (int j = 0; j < dimension; j++) {
            proposed[j] = current[j] + step * normal(generator);
            squares += proposed[j] * proposed[j];
        }
        if (uniform(generator) * (1 + std::exp(logDensity + squares / 2)) < 1) {
            current.swap(proposed);
            logDensity = -squares / 2;
            accepted++;
        }
    }

    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
    std::printf("%f %f\n", steps / seconds.count(), double(accepted) / steps);
}
