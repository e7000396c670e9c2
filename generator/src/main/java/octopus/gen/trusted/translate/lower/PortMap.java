package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Tofino's {@code @default_portmap}, which gives each parser of a package the ports that it serves.
 * A parser rejects a packet from any other port, so two that serve other ports differ.
 */
final class PortMap {
  private static final String ERROR = "PortNotServed";
  private static final Type.Bits PORT = new Type.Bits(9, false);

  private PortMap() {}

  /** The ports of the parser that an instance is given after so many others; null with no map. */
  static @Nullable Set<Integer> of(Declaration.Instantiation instance, int index) {
    for (Annotation annotation : instance.annotations()) {
      if (annotation.name().equals("default_portmap")) {
        return ports(annotation.words(), index, instance.position());
      }
    }
    return null;
  }

  /** Each entry is a number, or some in braces. */
  private static @Nullable Set<Integer> ports(List<String> words, int index, Position position) {
    List<Set<Integer>> entries = new ArrayList<>();
    boolean inBraces = false;
    for (String word : words) {
      if (!inBraces) {
        entries.add(new TreeSet<>());
      }
      if (word.equals(inBraces ? "}" : "{")) {
        inBraces = !inBraces;
      } else if (word.matches("0|[1-9]\\d{0,2}|0[xX]\\p{XDigit}{1,3}")
          && Integer.decode(word) < 1 << PORT.width()) {
        entries.get(entries.size() - 1).add(Integer.decode(word));
      } else {
        throw new Refusal(
            position,
            "'" + word + "' in @default_portmap is not understood",
            "write each port as a plain number below 512");
      }
    }
    return index < entries.size() ? entries.get(index) : null;
  }

  /** With all inputs zero, as in {@code run}, the packet is from a port that the parser serves. */
  static void require(
      Set<Integer> ports, Memory memory, ControlFlow flow, SharedInputs inputs, Codes codes) {
    Terms terms = memory.terms();
    Term port = inputs.ofTarget("portmap.port", PORT);
    Term served = terms.not(inputs.ofTarget("portmap.applies", Type.Simple.BOOL));
    for (int own : ports) {
      served = terms.or(served, terms.equal(port, terms.constant(PORT.width(), own)));
    }
    memory.departs("@default_portmap gives this parser the ports " + ports);
    codes.declareError(ERROR, memory.position());
    flow.require(served, ERROR);
  }
}
