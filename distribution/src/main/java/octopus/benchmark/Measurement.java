package octopus.benchmark;

/**
 * What a case costs. Times are median wall times in seconds, start-up included.
 *
 * @param whole generating and checking in one command
 * @param generatorMiB the peak resident memory in that command, or NaN where it cannot be read
 */
record Measurement(
    String name,
    double whole,
    double generating,
    double checking,
    double generatorMiB,
    double checkerMiB,
    long certificateBytes) {

  double largerMiB() {
    return Math.max(generatorMiB, checkerMiB);
  }
}
