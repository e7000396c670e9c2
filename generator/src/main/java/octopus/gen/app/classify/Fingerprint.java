package octopus.gen.app.classify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/**
 * What one parser does with the known packets, so that two can be told apart without translating
 * them as a pair. It holds only what every comparison at its level looks at, and holds it as
 * hashes: those that differ show a difference, and those that are equal show nothing.
 */
final class Fingerprint {
  /**
   * The hashes of one run.
   *
   * @param fields odd for a field that has been given a value, and zero for any other
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Outcome(int ending, int validHeaders, int[] fields) {}

  private final Problem problem;
  private final Level level;
  private final boolean isBuild;
  private final Replay replay;
  private final Set<Variable> inputs = new HashSet<>();
  private final Map<String, Variable> headers = new TreeMap<>();
  private final List<Port.Field> fields;
  private final String written;
  private final Map<KnownPacket, Optional<Outcome>> outcomes = new HashMap<>();

  /** The fingerprint of a parser that is paired with itself. */
  Fingerprint(TranslatedPair withItself) {
    problem = withItself.problem();
    level = withItself.question().level();
    isBuild = withItself.pairing().left().isBuild();
    replay = new Replay(problem, Side.LEFT);
    problem.left().legend().inputs().forEach(input -> inputs.add(input.variable()));
    Map<String, Port.Field> touched = new TreeMap<>();
    for (Port port : level == Level.ACCEPTANCE ? List.<Port>of() : withItself.leftOutputs()) {
      String path = port.parameter() + port.path();
      if (port instanceof Port.Header header) {
        headers.put(path, header.valid());
      } else if (port instanceof Port.Field field
          && field.touched()
          && (field.header() != null || level.includes(Level.OUTPUTS))) {
        touched.put(
            List.of(path, field.kind(), field.padding(), field.header() == null).toString(), field);
      }
    }
    fields = List.copyOf(touched.values());
    written = touched.keySet().toString().intern();
  }

  /** The paths and types of the compared fields that the parser can write. */
  String written() {
    return written;
  }

  /** Whether a packet shows that the two differ. Both must be for the same target. */
  boolean differsFrom(Fingerprint other, KnownPacket packet) {
    Outcome ours = outcome(packet);
    Outcome theirs = ours == null ? null : other.outcome(packet);
    if (ours == null || theirs == null) {
      return false;
    } else if (ours.ending != theirs.ending) {
      return true;
    } else if (isBuild != other.isBuild) {
      // Beside a source, a build has that source's names and not its own.
      return false;
    }
    boolean differ = ours.validHeaders != theirs.validHeaders;
    for (int i = written.equals(other.written) ? fields.size() : 0; i-- > 0 && !differ; ) {
      differ = (ours.fields[i] & theirs.fields[i] & 1) == 1 && ours.fields[i] != theirs.fields[i];
    }
    return differ;
  }

  private @Nullable Outcome outcome(KnownPacket packet) {
    return outcomes.computeIfAbsent(packet, this::run).orElse(null);
  }

  private Optional<Outcome> run(KnownPacket packet) {
    // A pair may share an input that has another width here, and then it would not be zero.
    boolean suits = inputs.containsAll(packet.inputs(problem.terms()).keySet());
    return Optional.ofNullable(suits ? replay.run(packet) : null).map(this::outcomeOf);
  }

  private Outcome outcomeOf(Run run) {
    int[] values = new int[fields.size()];
    if (!run.accepted() && level != Level.ALL) {
      return new Outcome(0, 0, values);
    }
    List<String> valid = new ArrayList<>(headers.keySet());
    valid.removeIf(path -> !holds(run, headers.get(path)));
    for (int i = 0; i < values.length; i++) {
      Port.Field field = fields.get(i);
      if (!field.padding()
          && field.length() == null
          && holds(run, field.written())
          && (field.header() == null || holds(run, field.header().valid()))) {
        values[i] = 2 * value(run, field.value()).hashCode() + 1;
      }
    }
    int ending =
        run.accepted()
            ? 2 * run.consumed() + 1
            : 2 * value(run, problem.left().legend().error()).hashCode();
    return new Outcome(ending, valid.hashCode(), values);
  }

  private static boolean holds(Run run, @Nullable Variable flag) {
    return flag == null || value(run, flag).signum() != 0;
  }

  private static BigInteger value(Run run, @Nullable Variable variable) {
    return run.values().getOrDefault(variable, BigInteger.ZERO);
  }
}
