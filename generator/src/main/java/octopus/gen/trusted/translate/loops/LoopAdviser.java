package octopus.gen.trusted.translate.loops;

/** Says how to unroll the loops that consume nothing. It is not trusted. */
public interface LoopAdviser {
  /**
   * Edits until no cycle consumes nothing, or throws a refusal.
   *
   * @param unrolling of an automaton that has such a cycle
   */
  void advise(Unrolling unrolling);
}
