package octopus.check.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.check.Samples;

/**
 * Decides the claim of a tiny, well-formed certificate by running every short packet. It works on
 * the JSON and uses none of the checker. A value's key is its leaf, such as {@code left.x}.
 */
final class BruteForce {
  private static final int LONGEST_PACKET = 6;

  /** A state that has fired: the new values, and where it goes. */
  record Fired(Map<String, Integer> values, String next) {}

  private record Ending(String end, int cursor, Map<String, Integer> values) {}

  private record Partial(Ending at, ObjectNode run) {}

  private final JsonNode certificate;

  BruteForce(JsonNode certificate) {
    this.certificate = certificate;
  }

  /** A counterexample, in the format's JSON, if a short packet gives one. */
  Optional<ObjectNode> counterexample() {
    return counterexample(LONGEST_PACKET);
  }

  Optional<ObjectNode> counterexample(int longest) {
    for (int length = 0; length <= longest; length++) {
      for (int packet = 0; packet < 1 << length; packet++) {
        for (Map<String, Integer> inputs : allowedInputs()) {
          Map<Ending, ObjectNode> rights = endings("right", inputs, packet, length);
          for (Map.Entry<Ending, ObjectNode> l :
              endings("left", inputs, packet, length).entrySet()) {
            for (Map.Entry<Ending, ObjectNode> r : rights.entrySet()) {
              Map<String, Integer> values = new HashMap<>(l.getKey().values());
              values.putAll(r.getKey().values());
              boolean sameCursor = l.getKey().cursor() == r.getKey().cursor();
              if (!claimHolds(l.getKey().end(), r.getKey().end(), sameCursor, values)) {
                ObjectNode example = Samples.JSON.createObjectNode().put("length", length);
                example.put("packet", length == 0 ? "" : "%02x".formatted(packet << (8 - length)));
                example.set("inputs", named("input.", inputs));
                example.set("left", l.getValue());
                return Optional.of(example.set("right", r.getValue()));
              }
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  boolean claimHolds(String left, String right, boolean sameCursor, Map<String, Integer> values) {
    Map<String, Integer> all = new HashMap<>(values);
    all.put("leftAccepted", left.equals("accept") ? 1 : 0);
    all.put("rightAccepted", right.equals("accept") ? 1 : 0);
    int accepting = all.get("leftAccepted") + all.get("rightAccepted");
    String field =
        accepting == 0 ? "bothReject" : accepting == 2 && sameCursor ? "bothAccept" : "disagree";
    JsonNode formula = certificate.get("claim").get(field);
    return formula != null && value(formula, all) == 1;
  }

  boolean assumed(Map<String, Integer> values) {
    JsonNode assume = certificate.get("claim").get("assume");
    return assume == null || value(assume, values) == 1;
  }

  /** Every way to add the variables of a store, or the inputs, to each of the valuations. */
  List<Map<String, Integer>> extend(List<Map<String, Integer>> valuations, String kind) {
    JsonNode sorts = certificate.at(kind.equals("input") ? "/inputs" : "/" + kind + "/store");
    List<Map<String, Integer>> all = valuations;
    for (Map.Entry<String, JsonNode> variable : sorts.properties()) {
      List<Map<String, Integer>> longer = new ArrayList<>();
      for (Map<String, Integer> valuation : all) {
        for (int value = 0; value < 1 << Math.max(1, variable.getValue().asInt()); value++) {
          longer.add(new HashMap<>(valuation));
          longer.get(longer.size() - 1).put(kind + "." + variable.getKey(), value);
        }
      }
      all = longer;
    }
    return all;
  }

  /** A missing node if the state is final. */
  JsonNode state(String side, String name) {
    return certificate
        .get(side)
        .get("states")
        .valueStream()
        .filter(state -> state.get("name").asText().equals(name))
        .findFirst()
        .orElse(Samples.JSON.missingNode());
  }

  Fired fire(String side, JsonNode state, Map<String, Integer> values, int window, int chosen) {
    Map<String, Integer> before = new HashMap<>(values);
    before.put("window", window);
    before.put("chosen", chosen);
    Map<String, Integer> after = new HashMap<>(values);
    state.get("assign").forEachEntry((name, t) -> after.put(side + "." + name, value(t, before)));
    for (JsonNode branch : state.get("branches")) {
      if (value(branch.get("when"), after) == 1) {
        return new Fired(after, branch.get("to").asText());
      }
    }
    return new Fired(after, "reject");
  }

  private List<Map<String, Integer>> allowedInputs() {
    return extend(List.of(Map.of()), "input").stream().filter(this::assumed).toList();
  }

  /** Each way for a side to end, with one run that ends so. */
  private Map<Ending, ObjectNode> endings(
      String side, Map<String, Integer> inputs, int packet, int length) {
    List<Partial> work = new ArrayList<>();
    for (Map<String, Integer> values : extend(List.of(inputs), side)) {
      ObjectNode run = Samples.JSON.createObjectNode().set("store", named(side + ".", values));
      run.putArray("path");
      work.add(
          new Partial(new Ending(certificate.get(side).get("start").asText(), 0, values), run));
    }
    Map<Ending, ObjectNode> seen = new HashMap<>();
    Map<Ending, ObjectNode> endings = new LinkedHashMap<>();
    while (!work.isEmpty()) {
      Partial partial = work.remove(work.size() - 1);
      Ending at = partial.at();
      if (seen.putIfAbsent(at, partial.run()) != null) {
        continue;
      }
      JsonNode state = state(side, at.end());
      int needs = state.path("needs").asInt();
      if (state.isMissingNode() || at.cursor() + needs > length) {
        endings.put(at, partial.run().put("end", at.end()));
        continue;
      }
      int window = (packet >> (length - at.cursor() - needs)) % (1 << needs);
      for (int chosen = 0; chosen < 1 << state.path("chooses").asInt(); chosen++) {
        Fired fired = fire(side, state, at.values(), window, chosen);
        ObjectNode run = partial.run().deepCopy();
        run.withArrayProperty("path").addObject().put("state", at.end()).put("chosen", "" + chosen);
        int cursor = at.cursor() + state.get("consumes").asInt();
        work.add(new Partial(new Ending(fired.next(), cursor, fired.values()), run));
      }
    }
    return endings;
  }

  private static ObjectNode named(String prefix, Map<String, Integer> values) {
    ObjectNode named = Samples.JSON.createObjectNode();
    values.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .forEach(key -> named.put(key.substring(prefix.length()), "" + values.get(key)));
    return named;
  }

  /** Knows the operators that {@link TinyPairs} uses. */
  private int value(JsonNode index, Map<String, Integer> values) {
    JsonNode term = certificate.get("terms").get(index.asInt());
    String op = term.get(0).asText();
    return switch (op) {
      case "true" -> 1;
      case "false" -> 0;
      case "const" -> Integer.parseInt(term.get(2).asText(), 16);
      case "input", "left", "right" -> values.get(op + "." + term.get(1).asText());
      case "window", "chosen", "leftAccepted", "rightAccepted" -> values.get(op);
      case "not" -> 1 - value(term.get(1), values);
      case "and" -> term.valueStream().skip(1).allMatch(t -> value(t, values) == 1) ? 1 : 0;
      case "or" -> term.valueStream().skip(1).anyMatch(t -> value(t, values) == 1) ? 1 : 0;
      case "=" -> value(term.get(1), values) == value(term.get(2), values) ? 1 : 0;
      case "bvult" -> value(term.get(1), values) < value(term.get(2), values) ? 1 : 0;
      case "ite" -> value(term.get(value(term.get(1), values) == 1 ? 2 : 3), values);
      case "bvxor" -> value(term.get(1), values) ^ value(term.get(2), values);
      case "bvadd" ->
          (value(term.get(1), values) + value(term.get(2), values)) % (1 << width(index));
      case "concat" ->
          (value(term.get(1), values) << width(term.get(2))) + value(term.get(2), values);
      case "extract" -> (value(term.get(1), values) >> term.get(3).asInt()) % (1 << width(index));
      default -> throw new IllegalArgumentException(op);
    };
  }

  private int width(JsonNode index) {
    JsonNode term = certificate.get("terms").get(index.asInt());
    String op = term.get(0).asText();
    return switch (op) {
      case "const", "window", "chosen" -> term.get(1).asInt();
      case "input" -> certificate.get("inputs").get(term.get(1).asText()).asInt();
      case "left", "right" -> certificate.get(op).get("store").get(term.get(1).asText()).asInt();
      case "concat" -> width(term.get(1)) + width(term.get(2));
      case "extract" -> term.get(2).asInt() - term.get(3).asInt() + 1;
      default -> width(term.get(2));
    };
  }
}
