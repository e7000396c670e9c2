package octopus.gen.compare;

import octopus.gen.progress.Progress;

/** Reads, lowers and searches. It must be called on a thread with a very large stack. */
public final class Comparison {
  private Comparison() {}

  /**
   * Decides a request.
   *
   * @param progress a new one for each request, since a timeout cancels it
   * @throws octopus.gen.source.Refusal if the input is wrong or not understood
   * @throws octopus.gen.progress.Stopped if time, memory or stack runs out, saying how far it got
   */
  public static Result decide(Request request, Progress progress) {
    throw new UnsupportedOperationException();
  }
}
