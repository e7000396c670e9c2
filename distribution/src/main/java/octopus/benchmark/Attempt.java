package octopus.benchmark;

/**
 * One comparison of a made refactoring.
 *
 * @param faulty whether the right side has the fault
 * @param seconds the wall time to a confirmed verdict; infinite if there was none
 */
record Attempt(long seed, boolean faulty, String what, double seconds) {
  /** The time that a comparison should take at most, and the time after which it is given up. */
  static final int AIM_SECONDS = 3;

  static final int LIMIT_SECONDS = 30;
}
