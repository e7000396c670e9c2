package octopus.check.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.check.Samples;
import octopus.check.kernel.BruteForce.Fired;

/**
 * Lists every reachable pair of configurations of a tiny pair, and writes them as TGFs. These meet
 * initial and closure, and meet agreement exactly if the claim is true.
 */
final class ExactProof {
  private record Side(String state, int length) {}

  private record Place(Side left, Side right) {}

  private record Moved(Side side, Map<String, Integer> values) {}

  private record Reached(Place place, Map<String, Integer> values) {}

  private final ObjectNode certificate;
  private final BruteForce semantics;
  private final Map<Place, Set<Map<String, Integer>>> reached = new LinkedHashMap<>();
  private final Set<Reached> disagreeing = new LinkedHashSet<>();

  ExactProof(ObjectNode pair) {
    certificate = pair;
    semantics = new BruteForce(pair);
    List<Map<String, Integer>> initial = List.of(Map.of());
    for (String kind : List.of("input", "left", "right")) {
      initial = semantics.extend(initial, kind);
    }
    List<Reached> work = new ArrayList<>();
    Place start = new Place(new Side("s0", 0), new Side("s0", 0));
    initial.forEach(values -> work.add(new Reached(start, values)));
    while (!work.isEmpty()) {
      Reached next = work.remove(work.size() - 1);
      if (reached.computeIfAbsent(next.place(), p -> new LinkedHashSet<>()).add(next.values())
          && semantics.assumed(next.values())) {
        step(next, work);
      }
    }
  }

  boolean claimIsTrue() {
    return disagreeing.isEmpty();
  }

  /**
   * The pair with its proof. A proof that {@code hides} leaves out the configurations that break
   * the claim, so that it meets agreement and fails initial or closure as narrowly as can be.
   */
  ObjectNode certificate(Random random, boolean existential, boolean hides) {
    Formulas formulas = new Formulas(certificate.deepCopy());
    ArrayNode tgfs = formulas.json.putObject("proof").putArray("tgfs");
    reached.forEach(
        (place, all) -> {
          boolean split = random.nextInt(3) == 0;
          Map<Integer, List<Map<String, Integer>>> parts = new TreeMap<>();
          for (Map<String, Integer> values : all) {
            if (!hides || !disagreeing.contains(new Reached(place, values))) {
              parts
                  .computeIfAbsent(split ? values.get("right.x") : 0, k -> new ArrayList<>())
                  .add(values);
            }
          }
          for (List<Map<String, Integer>> part : parts.values()) {
            ObjectNode tgf = tgfs.addObject();
            tgf.put("left", place.left().state()).put("leftLength", place.left().length());
            tgf.put("right", place.right().state()).put("rightLength", place.right().length());
            formulas.write(tgf, part, existential && random.nextBoolean());
          }
        });
    return formulas.json;
  }

  private void step(Reached from, List<Reached> work) {
    Side left = from.place().left();
    Side right = from.place().right();
    int leap = Math.min(missing("left", left), missing("right", right));
    boolean sameCursor = left.length() == right.length();
    if (leap > 0 && !semantics.claimHolds(left.state(), right.state(), sameCursor, from.values())) {
      disagreeing.add(from);
    }
    for (int bits = 0; leap != Integer.MAX_VALUE && bits < 1 << leap; bits++) {
      for (Moved l : moves("left", left, from.values(), leap, bits)) {
        for (Moved r : moves("right", right, l.values(), leap, bits)) {
          Place to = new Place(capped(l.side(), r.side()), capped(r.side(), l.side()));
          work.add(new Reached(to, r.values()));
        }
      }
    }
  }

  private int missing(String name, Side side) {
    JsonNode state = semantics.state(name, side.state());
    return state.isMissingNode()
        ? Integer.MAX_VALUE
        : Math.max(0, state.get("needs").asInt() - side.length());
  }

  private List<Moved> moves(String name, Side side, Map<String, Integer> old, int leap, int bits) {
    JsonNode state = semantics.state(name, side.state());
    int length = side.length() + leap;
    int buffer = (old.getOrDefault(name + "Buffer", 0) << leap) + bits;
    if (missing(name, side) > leap) {
      return List.of(moved(name, new Fired(old, side.state()), length, buffer));
    }
    List<Moved> moves = new ArrayList<>();
    for (int chosen = 0; chosen < 1 << state.get("chooses").asInt(); chosen++) {
      int window = buffer >> (length - state.get("needs").asInt());
      Fired fired = semantics.fire(name, state, old, window, chosen);
      moves.add(moved(name, fired, length - state.get("consumes").asInt(), buffer));
    }
    return moves;
  }

  private Moved moved(String name, Fired fired, int length, int buffer) {
    Map<String, Integer> values = new HashMap<>(fired.values());
    values.remove(name + "Buffer");
    if (length > 0 && !semantics.state(name, fired.next()).isMissingNode()) {
      values.put(name + "Buffer", buffer % (1 << length));
    }
    return new Moved(new Side(fired.next(), length), values);
  }

  private static Side capped(Side side, Side other) {
    boolean accepts = side.state().equals("accept");
    if (side.state().equals("reject") || (accepts && other.state().equals("reject"))) {
      return new Side(side.state(), 0);
    }
    return accepts && side.length() > other.length()
        ? new Side("accept", other.length() + 1)
        : side;
  }

  /** Writes a set of valuations as a decision tree, beside the equations that all of them meet. */
  private static final class Formulas {
    final ObjectNode json;
    private final Map<List<Object>, Integer> indices = new HashMap<>();

    Formulas(ObjectNode json) {
      this.json = json;
    }

    void write(ObjectNode tgf, List<Map<String, Integer>> valuations, boolean existential) {
      List<String> keys = new ArrayList<>(new TreeSet<>(valuations.get(0).keySet()));
      int leftX = term("left", "x");
      int formula = term("true");
      if (existential) {
        int bound = term("bound", "b", 2);
        tgf.putArray("exists").add(bound);
        int shifted = term("bvadd", bound, term("const", 2, "" + (valuations.size() % 4)));
        formula = term("=", leftX, shifted);
        leftX = shifted;
      }
      for (String name : List.of("x", "f")) {
        if (valuations.stream()
            .allMatch(v -> v.get("left." + name).equals(v.get("right." + name)))) {
          formula = term("and", formula, term("=", term("left", name), term("right", name)));
        }
      }
      tgf.put("formula", term("and", formula, tree(tgf, keys, valuations, leftX)));
    }

    private int tree(ObjectNode tgf, List<String> keys, List<Map<String, Integer>> all, int leftX) {
      if (keys.isEmpty()) {
        return term("true");
      }
      String key = keys.get(0);
      String[] leaf = key.split("\\.", -1);
      int width =
          leaf.length == 1
              ? tgf.get(key.replace("Buffer", "Length")).asInt()
              : Map.of("i", 1, "x", 2, "f", 0).get(leaf[1]);
      int variable =
          key.equals("left.x") ? leftX : term(leaf[0], leaf.length == 1 ? width : leaf[1]);
      Map<Integer, List<Map<String, Integer>>> byValue = new TreeMap<>();
      all.forEach(v -> byValue.computeIfAbsent(v.get(key), k -> new ArrayList<>()).add(v));
      Set<Integer> subtrees = new TreeSet<>();
      int formula = term("false");
      for (Map.Entry<Integer, List<Map<String, Integer>>> group : byValue.entrySet()) {
        int subtree = tree(tgf, keys.subList(1, keys.size()), group.getValue(), leftX);
        subtrees.add(subtree);
        int value =
            width == 0
                ? term("" + (group.getKey() == 1))
                : term("const", width, "" + group.getKey());
        formula = term("or", formula, term("and", term("=", variable, value), subtree));
      }
      boolean irrelevant = subtrees.size() == 1 && byValue.size() == 1 << Math.max(1, width);
      return irrelevant ? subtrees.iterator().next() : formula;
    }

    private int term(Object... entry) {
      return indices.computeIfAbsent(List.of(entry), e -> Samples.term(json, entry));
    }
  }
}
