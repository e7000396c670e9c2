package octopus.check.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import octopus.check.Samples;

/** Random pairs of tiny automata with a claim, and random changes to their certificates. */
final class TinyPairs {
  private static final List<String> STATES = List.of("s0", "s1", "s2", "accept", "reject");

  private final ObjectNode certificate = Samples.read("valid/halves.json");

  private TinyPairs() {}

  /** A certificate without its proof. Half of the pairs are one automaton twice. */
  static ObjectNode pair(Random random) {
    TinyPairs pair = new TinyPairs();
    pair.certificate.remove("proof");
    pair.certificate.putArray("terms");
    pair.certificate.putObject("inputs").put("i", 1);
    long seed = random.nextLong();
    pair.automaton("left", new Random(seed));
    pair.automaton("right", random.nextBoolean() ? new Random(seed) : random);
    pair.claim(random);
    return pair.certificate;
  }

  /** A copy with one to three changes to what the rules read, which may leave it ill formed. */
  static ObjectNode mutant(ObjectNode original, Random random) {
    ObjectNode mutant = original.deepCopy();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      String argument = mutant.has("proof") ? "/proof" : "/counterexample";
      String part =
          pick(
              random,
              List.of(argument, argument, "/left/states", "/right/states", "/claim", "/terms"));
      List<Runnable> edits = new ArrayList<>();
      collect(mutant.at(part), mutant, random, edits);
      if (!edits.isEmpty()) {
        pick(random, edits).run();
      }
    }
    return mutant;
  }

  private static void collect(JsonNode node, ObjectNode root, Random random, List<Runnable> edits) {
    if (node instanceof ObjectNode object) {
      object.forEachEntry(
          (key, value) -> {
            if (value.isValueNode()) {
              edits.add(() -> object.set(key, changed(key, value, root, random)));
            }
            if (List.of("assume", "disagree", "exists", "x", "f").contains(key)) {
              edits.add(() -> object.remove(key));
            }
          });
    }
    if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        int at = i;
        if (array.get(at).isObject()) {
          edits.add(() -> array.remove(at));
          edits.add(() -> array.insert(0, array.get(at).<JsonNode>deepCopy()));
        } else if (array.get(at).isValueNode()) {
          edits.add(() -> array.set(at, changed("", array.get(at), root, random)));
        }
      }
    }
    node.forEach(child -> collect(child, root, random, edits));
  }

  private static JsonNode changed(String key, JsonNode old, ObjectNode root, Random random) {
    if (List.of("formula", "when", "assume", "bothAccept", "bothReject", "disagree")
        .contains(key)) {
      int term = old.asInt();
      int other = Samples.term(root, pick(random, List.of("left", "right")), "f");
      return Samples.JSON.valueToTree(
          switch (random.nextInt(5)) {
            case 0 -> Samples.term(root, "not", term);
            case 1 -> Samples.term(root, "and", term, other);
            case 2 -> Samples.term(root, "or", term, other);
            case 3 -> Samples.term(root, "true");
            default -> Samples.term(root, "false");
          });
    }
    if (old.isInt()) {
      return Samples.JSON.valueToTree(Math.max(0, old.asInt() + pick(random, List.of(-2, -1, 1))));
    }
    for (List<String> kind :
        List.of(
            STATES,
            List.of("0", "1", "2", "3"),
            List.of("true", "false"),
            List.of("and", "or"),
            List.of("left", "right"),
            List.of("leftBuffer", "rightBuffer", "window", "chosen"),
            List.of("=", "bvult"),
            List.of("bvadd", "bvxor"))) {
      if (kind.contains(old.asText())) {
        return Samples.JSON.valueToTree(pick(random, kind));
      }
    }
    return key.equals("packet")
        ? Samples.JSON.valueToTree("%x0".formatted(random.nextInt(16)))
        : old;
  }

  private void automaton(String side, Random random) {
    ObjectNode automaton = Samples.at(certificate, "/" + side).put("start", "s0");
    automaton.putObject("store").put("x", 2).put("f", 0);
    ArrayNode states = automaton.putArray("states");
    for (int i = 0; i < 3; i++) {
      int needs = random.nextInt(4);
      int consumes = random.nextInt(3) == 0 ? random.nextInt(needs + 1) : needs;
      int chooses = random.nextInt(6) == 0 ? 1 : 0;
      ObjectNode state = states.addObject().put("name", "s" + i).put("needs", needs);
      ObjectNode assign =
          state.put("consumes", consumes).put("chooses", chooses).putObject("assign");
      List<Integer> bits = new ArrayList<>(List.of(term("input", "i"), term("const", 1, "1")));
      for (int bit = 0; bit < 2 * needs; bit++) {
        bits.add(term("extract", term("window", needs), bit / 2, bit / 2));
      }
      if (chooses == 1) {
        bits.add(term("chosen", 1));
      }
      int read = term("concat", pick(random, bits), pick(random, bits));
      if (i == 0 || random.nextBoolean()) {
        int sum = term("bvadd", term(side, "x"), read);
        int choice = term("ite", term(side, "f"), read, constant(random));
        assign.put("x", pick(random, List.of(read, read, read, sum, choice)));
      }
      if (random.nextBoolean()) {
        assign.put("f", i == 0 ? term("=", read, constant(random)) : test(side, random));
      }
      ArrayNode branches = state.putArray("branches");
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        String to = pick(random, STATES.subList(consumes == 0 ? i + 1 : 0, 4));
        branches.addObject().put("when", test(side, random)).put("to", to);
      }
    }
  }

  private void claim(Random random) {
    ObjectNode claim = Samples.at(certificate, "/claim");
    int truth = term("true");
    int same = term("=", term("left", "x"), term("right", "x"));
    claim.put("bothAccept", pick(random, List.of(truth, same, same, test("left", random))));
    claim.put(
        "bothReject", random.nextInt(8) == 0 ? term("or", same, test("right", random)) : truth);
    if (random.nextBoolean()) {
      int left = term("leftAccepted");
      int oneAccepts = term("not", term("=", left, term("rightAccepted")));
      claim.put("disagree", pick(random, List.of(truth, left, oneAccepts, test("right", random))));
    }
    if (random.nextInt(4) == 0) {
      claim.put("assume", term("=", term("input", "i"), term("const", 1, "1")));
    }
  }

  private int test(String side, Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> term(side, "f");
      case 1, 2 -> term("true");
      case 3 -> term("bvult", term(side, "x"), constant(random));
      case 4 -> term("=", term("extract", term(side, "x"), 0, 0), term("input", "i"));
      default -> term("=", term(side, "x"), constant(random));
    };
  }

  private int constant(Random random) {
    return term("const", 2, "" + random.nextInt(4));
  }

  private int term(Object... entry) {
    return Samples.term(certificate, entry);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
