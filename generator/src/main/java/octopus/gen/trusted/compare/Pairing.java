package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.deparser.SameDeparsers;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.lower.Placement;
import octopus.gen.trusted.translate.lower.TopDeparser;
import org.jspecify.annotations.Nullable;

/**
 * Which parsers of two programs are compared with which.
 *
 * @param pairs each once, however many places it has
 * @param others the parsers of either {@code main} that are in no pair
 */
public record Pairing(
    Loaded left,
    Loaded right,
    Question question,
    List<ParserPair> pairs,
    List<Claim.Omission> others) {

  /**
   * Pairs the parsers that are named, or the only two, or else each with the one in the same place.
   *
   * @throws Refusal if the programs cannot be compared so
   */
  public static Pairing of(Loaded first, Loaded second, Question question) {
    Loaded left = first.facing(second);
    Loaded right = second.facing(first);
    boolean fromWire = question.semantics().fromWire();
    Targets.requireComparable(left.target(), right.target(), fromWire);
    List<Placement> lefts = left.candidates(fromWire);
    List<Placement> rights = right.candidates(fromWire);
    List<ParserPair> pairs;
    if (lefts.isEmpty() || rights.isEmpty() || areOneEach(lefts, rights, left, right)) {
      pairs = List.of(new ParserPair(left.parser(fromWire), right.parser(fromWire), List.of()));
    } else {
      if (Collections.disjoint(byPosition(lefts).keySet(), byPosition(rights).keySet())) {
        Targets.requireSameBytes(left.target(), right.target(), fromWire);
        // In a port to an architecture with pipelines, each of them stands for the one parser.
        if (fromWire && isOneParser(lefts)) {
          lefts = everywhere(lefts.get(0).parser(), rights);
        } else if (fromWire && isOneParser(rights)) {
          rights = everywhere(rights.get(0).parser(), lefts);
        }
      }
      pairs = byPlace(lefts, rights);
    }

    Pairing parsers =
        new Pairing(left, right, question, pairs, others(left, right, pairs, fromWire));
    return question.deparsers() ? parsers.and(parsers.about(Part.DEPARSERS).required()) : parsers;
  }

  /**
   * Each parser of one program, or the one that is named, with its deparser.
   *
   * @throws Refusal if there is no deparser
   */
  public static Pairing roundTrips(Loaded program, Question question) {
    return of(program, program, question.ofRoundTrips()).about(Part.ROUNDTRIP).required();
  }

  /** The pairs for one part of what is paired here. There are none if no parser has a deparser. */
  public Pairing about(Part part) {
    List<ParserPair> own = new ArrayList<>();
    for (ParserPair pair : pairs) {
      if (pair.part() == Part.PARSERS) {
        own.addAll(
            part == Part.PARSERS
                ? List.of(pair)
                : DeparserPlaces.of(pair, left.main(), right.main(), part));
      }
    }
    return new Pairing(left, right, question, own, others);
  }

  /** These pairs, and then those of another pairing of the same programs. */
  public Pairing and(Pairing more) {
    return new Pairing(
        left, right, question, Stream.concat(pairs.stream(), more.pairs.stream()).toList(), others);
  }

  private Pairing required() {
    if (pairs.isEmpty()) {
      throw new Refusal(
          left.main().position(),
          "no deparser goes with the parser",
          "a deparser is a control with a packet_out, which 'main' is given after the parser");
    }
    return this;
  }

  /**
   * Whether a pair's two deparsers, and all that they use, are the same text with the same meaning.
   * They then emit the same bits, whether or not they can be translated.
   */
  public boolean hasSameDeparsers(ParserPair pair) {
    TopDeparser ours = left.main().deparser(pair.positions().get(0));
    TopDeparser theirs = right.main().deparser(pair.positions().get(1));
    return ours != null
        && theirs != null
        && left.target() == right.target()
        && SameDeparsers.inText(
            left.reading().program(), ours, right.reading().program(), theirs, question.renames());
  }

  public Loaded program(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** What a side's program means, for its own target. */
  public Semantics semantics(Side side) {
    return question.semantics().builtFor(program(side).target());
  }

  /** The same programs and pairs, under a question with the same semantics. */
  public Pairing asking(Question other) {
    return new Pairing(left, right, other, pairs, others);
  }

  /**
   * Whether parsers were paired by their places, or have deparsers, so that the evidence is a
   * folder.
   */
  public boolean isWhole() {
    return pairs.stream().anyMatch(it -> !it.places().isEmpty() || it.part() != Part.PARSERS);
  }

  /** The same, but with one of its pairs alone. */
  public Pairing only(ParserPair pair) {
    return new Pairing(left, right, question, List.of(pair), others);
  }

  /** A pair's left parser and then its right one, translated, as far as it has them. */
  List<Lowered> lowered(ParserPair pair, Terms terms) {
    if (pair.left() != null && pair.right() != null && left.isBuild() != right.isBuild()) {
      return sourceAndBuild(pair.left(), pair.right(), terms);
    }
    List<Lowered> parsers = new ArrayList<>();
    if (pair.left() != null) {
      parsers.add(left.lowered(terms, Side.LEFT, pair.left(), semantics(Side.LEFT)));
    }
    if (pair.right() != null && pair.part() != Part.ROUNDTRIP) {
      parsers.add(right.lowered(terms, Side.RIGHT, pair.right(), semantics(Side.RIGHT)));
    }
    return parsers;
  }

  /** The source is translated first, since the build takes its names. */
  private List<Lowered> sourceAndBuild(String onLeft, String onRight, Terms terms) {
    if (left.isBuild()) {
      Lowered source = right.lowered(terms, Side.RIGHT, onRight, semantics(Side.RIGHT));
      return List.of(
          left.loweredLike(source, terms, Side.LEFT, onLeft, semantics(Side.LEFT)), source);
    }
    Lowered source = left.lowered(terms, Side.LEFT, onLeft, semantics(Side.LEFT));
    return List.of(
        source, right.loweredLike(source, terms, Side.RIGHT, onRight, semantics(Side.RIGHT)));
  }

  /**
   * Whether each side has one parser, and neither has it in a place of a package that the other
   * leaves empty.
   */
  private static boolean areOneEach(
      List<Placement> lefts, List<Placement> rights, Loaded left, Loaded right) {
    Set<String> ours = byPosition(lefts).keySet();
    Set<String> theirs = byPosition(rights).keySet();
    return isOneParser(lefts)
        && isOneParser(rights)
        && (ours.equals(theirs)
            || (Collections.disjoint(ours, theirs) && !packageOf(left).equals(packageOf(right))));
  }

  private static String packageOf(Loaded program) {
    for (Declaration declaration : program.reading().program().declarations()) {
      if (declaration instanceof Declaration.Instantiation main
          && main.name().equals("main")
          && main.type() instanceof TypeReference.Named type) {
        return type.name();
      }
    }
    return "";
  }

  private static boolean isOneParser(List<Placement> placements) {
    return parsers(placements).size() == 1;
  }

  private static List<Placement> everywhere(String parser, List<Placement> places) {
    return places.stream().map(it -> new Placement(it.place(), it.position(), parser)).toList();
  }

  private static List<ParserPair> byPlace(List<Placement> lefts, List<Placement> rights) {
    Map<List<@Nullable String>, List<String>> placesByParsers = new LinkedHashMap<>();
    Map<String, Placement> unmatched = byPosition(rights);
    for (Placement left : lefts) {
      Placement right = unmatched.remove(left.position());
      add(placesByParsers, left.parser(), right == null ? null : right.parser(), left.place());
    }
    for (Placement right : unmatched.values()) {
      add(placesByParsers, null, right.parser(), right.place());
    }
    List<ParserPair> pairs = new ArrayList<>();
    placesByParsers.forEach(
        (parsers, places) -> pairs.add(new ParserPair(parsers.get(0), parsers.get(1), places)));
    return pairs;
  }

  private static void add(
      Map<List<@Nullable String>, List<String>> placesByParsers,
      @Nullable String left,
      @Nullable String right,
      String place) {
    placesByParsers.computeIfAbsent(Arrays.asList(left, right), it -> new ArrayList<>()).add(place);
  }

  private static Map<String, Placement> byPosition(List<Placement> placements) {
    Map<String, Placement> byPosition = new LinkedHashMap<>();
    for (Placement placement : placements) {
      byPosition.put(placement.position(), placement);
    }
    return byPosition;
  }

  private static List<Claim.Omission> others(
      Loaded left, Loaded right, List<ParserPair> pairs, boolean fromWire) {
    Set<String> lefts = parsers(left.main().placements());
    Set<String> rights = parsers(right.main().placements());
    for (ParserPair pair : pairs) {
      lefts.remove(pair.left());
      rights.remove(pair.right());
    }
    Set<String> either = new LinkedHashSet<>(lefts);
    either.addAll(rights);
    List<Claim.Omission> others = new ArrayList<>();
    for (String parser : either) {
      boolean onLeft = lefts.contains(parser);
      String side = !onLeft ? " on the right" : rights.contains(parser) ? "" : " on the left";
      boolean egress = fromWire && (onLeft ? left : right).main().isEgress(parser);
      others.add(
          new Claim.Omission(parser, (egress ? "an egress parser" : "another parser") + side));
    }
    return others;
  }

  private static Set<String> parsers(List<Placement> placements) {
    Set<String> parsers = new LinkedHashSet<>();
    for (Placement placement : placements) {
      parsers.add(placement.parser());
    }
    return parsers;
  }
}
