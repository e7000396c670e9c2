package octopus.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parsers of the families. All but the first reject some packets that are long enough. */
final class Shapes {
  private static final int FAN_OUT = 4;
  private static final int LONGEST_OPTION = 6;
  private static final int TIMESTAMP = 68;
  private static final String LABEL = "bit<23> value; bit<1> key; bit<8> ttl;";

  private Shapes() {}

  /** One header with many fields. */
  static Program fields(int count) {
    Program program = new Program("wide");
    String fields =
        IntStream.range(0, count)
            .mapToObj(i -> "bit<16> f" + i + ";")
            .collect(Collectors.joining(" "));
    program.state("wide", fields, "accept");
    return program;
  }

  /** Headers in a row, each of which says whether it is the last, or is bad. */
  static Program chain(int count) {
    Program program = new Program("h0");
    for (int i = 0; i < count; i++) {
      String next = i + 1 < count ? "h" + (i + 1) : "accept";
      program.state("h" + i, "bit<8> key; bit<24> data;", links("accept", next));
    }
    return program;
  }

  /** The chain, cut after each key, so that no piece ends where a header does but the last. */
  static Program recutChain(int count) {
    Program program = new Program("piece0");
    for (int i = 0; i < count; i++) {
      String next = i + 1 < count ? "piece" + (i + 1) : "tail";
      program.state(
          "piece" + i, (i == 0 ? "" : "bit<24> data; ") + "bit<8> key;", links("tail", next));
    }
    program.state("tail", "bit<24> data;", "accept");
    return program;
  }

  /** Type-length-value options with a state for each length, which gives 6^n paths. */
  static Program opaqueOptions(int count) {
    return options(count, false);
  }

  /** The same options, with one kind decoded by states of its own. */
  static Program decodedOptions(int count) {
    return options(count, true);
  }

  /** A tree that is filled level by level. */
  static Program tree(int count) {
    return tree(count, false);
  }

  /** The tree with its cases in the opposite order. */
  static Program mirroredTree(int count) {
    return tree(count, true);
  }

  /** The tree with each state cut in two at a random bit, renamed, and moved in the file. */
  static Program scrambledTree(int count) {
    Random random = new Random(count);
    List<Integer> labels = new ArrayList<>(IntStream.range(0, 2 * count).boxed().toList());
    Collections.shuffle(labels, random);
    IntFunction<String> name = node -> "s" + labels.get(node);
    Program program = new Program(name.apply(0));
    for (int node = 0; node < count; node++) {
      int cut = 1 + random.nextInt(width(node) - 1);
      String second = name.apply(count + node);
      List<String> cases = children(node, count, name);
      Collections.shuffle(cases, random);
      program.state(name.apply(node), "bit<" + cut + "> data;", second);
      program.state(second, "bit<" + (width(node) - cut) + "> data; bit<16> key;", cases);
    }
    program.shuffle(random);
    return program;
  }

  /** One select on scattered values, in no order. */
  static Program shuffledSelect(int count) {
    return select(count, true);
  }

  /** The same cases, in the order of their values. */
  static Program sortedSelect(int count) {
    return select(count, false);
  }

  /** Labels, read into a stack until one says that it is the last. */
  static Program stackInLoop(int count) {
    Program program = new Program("label");
    program.stack("labels", LABEL, count);
    program.state("label", "labels.next", "labels.last", List.of("0: label", "1: accept"));
    return program;
  }

  /** The same labels, with a state for each. */
  static Program unrolledStack(int count) {
    Program program = new Program("label0");
    program.stack("labels", LABEL, count);
    for (int i = 0; i < count; i++) {
      String next = i + 1 < count ? "label" + (i + 1) : "reject";
      String element = "labels[" + i + "]";
      program.state("label" + i, element, element, List.of("0: " + next, "1: accept"));
    }
    return program;
  }

  private static Program select(int count, boolean shuffled) {
    Random random = new Random(count);
    List<String> cases = new ArrayList<>();
    long value = 0;
    for (int i = 0; i < count; i++) {
      value += 1 + random.nextInt(Integer.MAX_VALUE / count);
      cases.add(value + (random.nextBoolean() ? ": tail" : ": accept"));
    }
    if (shuffled) {
      Collections.shuffle(cases, random);
    }
    Program program = new Program("head");
    program.state("head", "bit<32> key;", cases);
    program.state("tail", "bit<32> data;", "accept");
    return program;
  }

  private static List<String> links(String last, String next) {
    return List.of("0: " + last, "255: reject", "default: " + next);
  }

  private static Program options(int count, boolean decoded) {
    Program program = new Program("option0");
    for (int i = 0; i < count; i++) {
      String option = "option" + i;
      String next = i + 1 < count ? "option" + (i + 1) : "accept";
      // The key is the kind, and then the length.
      List<String> cases = new ArrayList<>(List.of("0: accept"));
      if (decoded) {
        cases.add((TIMESTAMP << 8 | LONGEST_OPTION) + ": " + option + "_flags");
        program.state(option + "_flags", "bit<8> pointer; bit<8> flags;", option + "_time");
        program.state(option + "_time", "bit<32> time;", next);
      }
      for (int length = 1; length <= LONGEST_OPTION; length++) {
        cases.add(length + " &&& 0xff: " + option + "_" + length);
        program.state(option + "_" + length, "bit<" + 8 * length + "> value;", next);
      }
      program.state(option, "bit<16> key;", cases);
    }
    return program;
  }

  private static Program tree(int count, boolean mirrored) {
    Program program = new Program("n0");
    for (int node = 0; node < count; node++) {
      List<String> cases = children(node, count, child -> "n" + child);
      if (mirrored) {
        Collections.reverse(cases);
      }
      program.state("n" + node, "bit<" + width(node) + "> data; bit<16> key;", cases);
    }
    return program;
  }

  /** Each node accepts on a key of its own, so that no two subtrees are alike. */
  private static List<String> children(int node, int count, IntFunction<String> name) {
    List<String> cases = new ArrayList<>(List.of((FAN_OUT + 1 + node) + ": accept"));
    for (int i = 1; i <= FAN_OUT && FAN_OUT * node + i < count; i++) {
      cases.add(i + ": " + name.apply(FAN_OUT * node + i));
    }
    return cases;
  }

  private static int width(int node) {
    return 16 + 8 * (node % 3);
  }
}
