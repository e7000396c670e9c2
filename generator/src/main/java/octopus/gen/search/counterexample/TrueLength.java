package octopus.gen.search.counterexample;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.term.Variable;

/** Makes {@code length()} in a counterexample the length of its packet, as a target would. */
public final class TrueLength {
  /** Every length up to this many bytes is tried, which covers Ethernet's usual frames. */
  private static final int SCANNED = 2048;

  /** The longest packet that is made to suit a length which the search has picked. */
  private static final int LONGEST = 1 << 16;

  private TrueLength() {}

  /** The same difference with a true length, on the packet cut or filled with zeros if need be. */
  public static Optional<Evidence.Counterexample> of(
      Problem problem, Evidence.Counterexample example, Predicate<Evidence.Counterexample> stands) {
    Variable length = problem.packetLength();
    Packet packet = example.packet();
    if (length == null) {
      return Optional.of(example);
    }
    BigInteger picked = example.initial().getOrDefault(length, BigInteger.ZERO);
    Stream<Packet> resized =
        IntStream.concat(
                IntStream.of(picked.min(BigInteger.valueOf(LONGEST)).intValue()),
                IntStream.rangeClosed(0, SCANNED))
            .mapToObj(bytes -> Packet.of(Arrays.copyOf(packet.bytes(), bytes)));
    return Stream.concat(Stream.of(packet), resized)
        .flatMap(
            tried -> {
              Map<Variable, BigInteger> initial = new TreeMap<>(example.initial());
              initial.put(length, BigInteger.valueOf(tried.length() / Byte.SIZE));
              return problem.replay(tried, initial, example).stream();
            })
        .filter(stands)
        .findFirst();
  }
}
