package octopus.gen.present.wire;

import java.util.Arrays;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a difference on a packet that no receiver drops at once. A counterexample's paths may
 * need a wrong IP version, header length or checksum although the parsers also differ without one.
 */
final class ReceivablePacket {
  /** Room for the headers that a side reads once it no longer rejects the packet. */
  private static final int EXTRA_BYTES = 256;

  private ReceivablePacket() {}

  /**
   * The same with those fields right, on whatever paths; null if they are, or nothing differs then.
   */
  static @Nullable Counterexample of(Problem problem, Counterexample example) {
    Draft draft = new Draft(example.packet(), packet -> true);
    for (Layer found : Dissection.layers(problem, example)) {
      Layer it = new Layer(draft, found.protocol(), found.offset());
      if (it.protocol() == Protocol.IPV6) {
        it.set("version", 6);
      } else if (it.protocol() == Protocol.IPV4) {
        it.set("version", 4);
        it.set("words", Math.max(5, it.get("words")));
        LengthsAndChecksums.checksum(it, null);
      }
    }
    byte[] bytes = draft.packet().bytes();
    if (Arrays.equals(bytes, example.packet().bytes())) {
      return null;
    }
    byte[] longer = Arrays.copyOf(bytes, bytes.length + EXTRA_BYTES);
    Counterexample again =
        problem.replay(Packet.of(longer), example.initial(), example).orElse(null);
    if (again == null || again.left().truncated() || again.right().truncated()) {
      return null;
    }
    int bits = Math.max(reach(problem.left(), again.left()), reach(problem.right(), again.right()));
    Packet trimmed = Packet.of(Arrays.copyOf(longer, (bits + 7) / 8));
    return problem.replay(trimmed, example.initial(), example).orElse(null);
  }

  private static int reach(Automaton automaton, Run run) {
    int reach = 0;
    for (Run.Firing firing : run.path()) {
      reach = Math.max(reach, firing.cursor() + automaton.state(firing.state()).needs());
    }
    return reach;
  }
}
