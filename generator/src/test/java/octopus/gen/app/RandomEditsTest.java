package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes one to three random edits to a random parser, each in a state of its own, and holds {@code
 * diff} against plain comparisons. {@code -Doctopus.tries} runs more of them.
 */
class RandomEditsTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 25);
  private static final int STATES = 7;

  @TempDir Path folder;

  /** A state that extracts a header of its own, and whose cases lead to later states. */
  private record Node(int bits, String statements, Map<Integer, Integer> cases) {}

  /** The states with one of them replaced. */
  private record Edit(int state, Node node) {
    List<Node> in(List<Node> states) {
      List<Node> edited = new ArrayList<>(states);
      edited.set(state, node);
      return edited;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, TRIES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theListIsCompleteHasEachEditAndExcusesNoFurtherOne(int seed) {
    Random random = new Random(seed * 7919L);
    List<Node> before = parser(random);
    List<Integer> order = new ArrayList<>(IntStream.range(0, STATES).boxed().toList());
    Collections.shuffle(order, random);
    List<Edit> edits =
        order.subList(0, 1 + random.nextInt(3)).stream()
            .map(it -> edit(it, before.get(it), random))
            .toList();
    List<Node> after = applied(before, edits);
    String rules = folder.resolve("rules").toString();
    JsonNode list = run("diff", before, after, "--json", "--save", rules).json();
    String story = text(before) + text(after) + list.findValues("rules");

    assertThat(list.get("complete").asBoolean()).as(story).isTrue();
    assertThat(list.get("changes").size()).as(story).isLessThanOrEqualTo(2 * edits.size());
    assertThat(run("diff", before, after, "--allow", "@" + rules).status()).as(story).isZero();

    for (Edit edit : edits) {
      // An edit matters if it shows on a packet that no other edit has already sent another way.
      List<Node> without = applied(before, edits.stream().filter(it -> !it.equals(edit)).toList());
      if (showsAlone(before, without, after, edits, edit)) {
        assertThat(list.findValues("rules").toString())
            .as("s%d in%n%s", edit.state(), story)
            .contains("(s" + edit.state());
      }
    }

    Edit further = edit(order.get(STATES - 1), after.get(order.get(STATES - 1)), random);
    if (showsAlone(before, after, further.in(after), edits, further)) {
      assertThat(run("diff", before, further.in(after), "--allow", "@" + rules).status())
          .as("%s%s", story, text(further.in(after)))
          .isIn(1, 2);
    }
  }

  /** Whether an edit changes what becomes of some packet that passes no other edited state. */
  private boolean showsAlone(
      List<Node> before, List<Node> without, List<Node> with, List<Edit> edits, Edit edit) {
    List<String> options = new ArrayList<>();
    for (Edit other : edits) {
      for (Side side : other.equals(edit) ? new Side[0] : Side.values()) {
        if (reaches(side == Side.LEFT ? without : with, other.state())) {
          options.addAll(
              List.of("--allow", "all when " + side + ".visited(s" + other.state() + ")"));
        }
      }
    }
    return reaches(before, edit.state())
        && run(null, without, with, options.toArray(String[]::new)).status() == 1;
  }

  private static boolean reaches(List<Node> states, int wanted) {
    return Reachable.from(List.of(0), it -> List.copyOf(states.get(it).cases().values()))
        .contains(wanted);
  }

  private Invocation run(String command, List<Node> left, List<Node> right, String... options) {
    List<String> args = new ArrayList<>(command == null ? List.of() : List.of(command));
    args.addAll(
        List.of(save(folder, "left.p4", text(left)), save(folder, "right.p4", text(right))));
    args.addAll(List.of(options));
    return Invocation.of(args.toArray(String[]::new));
  }

  private static List<Node> applied(List<Node> states, List<Edit> edits) {
    List<Node> edited = states;
    for (Edit edit : edits) {
      edited = edit.in(edited);
    }
    return edited;
  }

  private static List<Node> parser(Random random) {
    List<Map<Integer, Integer>> cases =
        Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(STATES).toList();
    for (int i = 1; i < STATES; i++) {
      for (int ways = 1 + random.nextInt(2); ways > 0; ways--) {
        cases.get(random.nextInt(i)).put(10 * i + ways, i);
      }
    }
    return IntStream.range(0, STATES)
        .mapToObj(
            i ->
                new Node(
                    8 + 8 * random.nextInt(3),
                    random.nextBoolean() ? assignment(i, random) : "",
                    cases.get(i)))
        .toList();
  }

  private static String assignment(int state, Random random) {
    return "meta.m"
        + random.nextInt(3)
        + " = "
        + (random.nextBoolean() ? "hdr.h" + state + ".key" : 1 + random.nextInt(200))
        + ";";
  }

  private static Edit edit(int state, Node node, Random random) {
    Map<Integer, Integer> cases = new TreeMap<>(node.cases());
    List<Integer> keys = List.copyOf(cases.keySet());
    int later = state + 1 + random.nextInt(Math.max(1, STATES - 1 - state));
    int kind = random.nextInt(keys.isEmpty() ? 5 : 7);
    String statements = node.statements();
    if (kind == 0) {
      statements = assignment(state, random);
    } else if (kind == 1) {
      statements += "verify(hdr.h" + state + ".key < 250, error.Odd);";
    } else if (kind == 2) {
      statements += "if (hdr.h" + state + ".key == 251) { meta.m0 = 255; }";
    } else if (kind == 4 && later < STATES) {
      cases.put(100 + random.nextInt(100), later);
    } else if (kind == 5) {
      cases.remove(keys.get(random.nextInt(keys.size())));
    } else if (kind == 6) {
      cases.put(keys.get(random.nextInt(keys.size())), later);
    }
    return new Edit(state, new Node(node.bits() + (kind == 3 ? 8 : 0), statements, cases));
  }

  private static String text(List<Node> states) {
    StringBuilder types = new StringBuilder();
    StringBuilder fields = new StringBuilder();
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < STATES; i++) {
      Node node = states.get(i);
      types.append("header h%d_t { bit<8> key; bit<%d> rest; }\n".formatted(i, node.bits()));
      fields.append("h%d_t h%d; ".formatted(i, i));
      body.append(
          "state s%d { p.extract(hdr.h%d); %s\n  transition select(hdr.h%d.key) { "
              .formatted(i, i, node.statements(), i));
      node.cases().forEach((key, target) -> body.append(key + ": s" + target + "; "));
      body.append("default: accept; } }\n");
    }
    return """
        #include <core.p4>
        error { Odd }
        %sstruct headers_t { %s}
        struct meta_t { bit<8> m0; bit<8> m1; bit<8> m2; }
        parser P(packet_in p, out headers_t hdr, inout meta_t meta) {
        state start { transition s0; }
        %s}
        """
        .formatted(types, fields, body);
  }
}
