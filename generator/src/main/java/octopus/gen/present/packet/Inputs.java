package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Gives a parser's inputs the values that a sample names. */
final class Inputs {
  private static final int INPUTS_SHOWN = 8;

  private Inputs() {}

  static Map<Variable, BigInteger> of(Terms terms, Legend legend, Sample sample) {
    Map<Variable, BigInteger> values = new HashMap<>();
    for (Legend.Input input : legend.inputs()) {
      if (input.path().equals("length()")) {
        values.put(input.variable(), BigInteger.valueOf(sample.length() / 8));
      }
    }
    for (Map.Entry<String, BigInteger> given : sample.inputs().entrySet()) {
      Variable input = input(legend, given.getKey(), sample.position());
      values.put(input, terms.constant(input.width(), given.getValue()).value());
    }
    for (Map.Entry<String, String> given : sample.members().entrySet()) {
      Variable input = input(legend, given.getKey(), sample.position());
      values.put(
          input, code(legend.names().getOrDefault(input, Map.of()), given, sample.position()));
    }
    return values;
  }

  /** A member may have the name of its type before it. */
  private static BigInteger code(
      Map<BigInteger, String> members, Map.Entry<String, String> given, Position position) {
    String name = given.getValue().substring(given.getValue().lastIndexOf('.') + 1);
    for (Map.Entry<BigInteger, String> member : members.entrySet()) {
      if (member.getValue().equals(name)) {
        return member.getKey();
      }
    }
    throw new Refusal(
        position,
        "the input '" + given.getKey() + "' has no value '" + given.getValue() + "'",
        members.isEmpty()
            ? "write it as 42, \"0x2a\", true or false"
            : "its values are " + String.join(", ", new TreeSet<>(members.values())));
  }

  private static Variable input(Legend legend, String path, Position position) {
    List<String> known = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    String lastPart = "." + path.substring(path.lastIndexOf('.') + 1);
    for (Legend.Input input : legend.inputs()) {
      if (input.path().equals(path)) {
        return input.variable();
      }
      known.add(input.path());
      if (input.path().endsWith(lastPart)) {
        alike.add(input.path());
      }
    }
    // A value set in a sub-parser may be named without the instances above it.
    List<Variable> endings = new ArrayList<>();
    for (Legend.Input input : legend.inputs()) {
      if (path.contains("[") && input.path().endsWith("." + path)) {
        endings.add(input.variable());
      }
    }
    if (endings.size() == 1) {
      return endings.get(0);
    }
    String hint;
    if (!alike.isEmpty()) {
      hint = "did you mean '" + alike.get(0) + "'?";
    } else if (known.size() > INPUTS_SHOWN) {
      hint = "its inputs begin with " + String.join(", ", known.subList(0, INPUTS_SHOWN));
    } else {
      hint = known.isEmpty() ? "it has no inputs" : "its inputs are " + String.join(", ", known);
    }
    throw new Refusal(position, "the parser has no input '" + path + "'", hint);
  }
}
