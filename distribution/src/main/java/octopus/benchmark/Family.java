package octopus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Pairs of equivalent parsers that grow with one number.
 *
 * @param unit what the sizes count
 * @param compare the level of {@code --compare}
 */
record Family(
    String name,
    String unit,
    List<Integer> sizes,
    IntFunction<Program> left,
    IntFunction<Program> right,
    String compare) {

  /** The first three follow Whippersnapper and, as in the paper, compare a parser with itself. */
  static final List<Family> ALL =
      List.of(
          new Family("parse-field", "fields", List.of(4, 64, 1024), Shapes::fields, Shapes::fields),
          new Family(
              "parse-header", "headers", List.of(10, 100, 1000), Shapes::chain, Shapes::chain),
          new Family("parse-complex", "states", List.of(21, 85, 341), Shapes::tree, Shapes::tree),
          new Family(
              "recut-chain", "headers", List.of(100, 300, 1000), Shapes::chain, Shapes::recutChain),
          new Family(
              "options",
              "options",
              List.of(3, 10, 30),
              Shapes::opaqueOptions,
              Shapes::decodedOptions),
          new Family(
              "tree", "states", List.of(500, 1500, 5000), Shapes::tree, Shapes::mirroredTree),
          new Family(
              "scrambled-tree",
              "states",
              List.of(500, 1500, 5000),
              Shapes::tree,
              Shapes::scrambledTree),
          new Family(
              "compared-chain",
              "headers",
              List.of(100, 300, 1000),
              Shapes::chain,
              Shapes::chain,
              "headers"),
          new Family(
              "long-select",
              "cases",
              List.of(500, 1500, 5000),
              Shapes::shuffledSelect,
              Shapes::sortedSelect,
              "headers"),
          new Family(
              "deep-stack",
              "elements",
              List.of(50, 150, 500),
              Shapes::stackInLoop,
              Shapes::unrolledStack,
              "headers"));

  Family(
      String name,
      String unit,
      List<Integer> sizes,
      IntFunction<Program> left,
      IntFunction<Program> right) {
    this(name, unit, sizes, left, right, "acceptance");
  }

  /** Writes the pair of one size into a folder of its own below the given one. */
  Case write(int size, Path parent) throws IOException {
    Path folder = Files.createDirectories(parent.resolve(name + "-" + size));
    List<String> files = new ArrayList<>();
    files.add(Files.writeString(folder.resolve("left.p4"), left.apply(size).text()).toString());
    files.add(Files.writeString(folder.resolve("right.p4"), right.apply(size).text()).toString());
    return new Case(name + ", " + size + " " + unit, files).with("--compare", compare);
  }
}
