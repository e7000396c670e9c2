package octopus.gen.search.changes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What a rule can name, by number: the outputs of a claim, and then acceptance, the payload and the
 * error.
 */
final class Things {
  private static final List<String> WORDS = List.of(Rule.ACCEPTANCE, Rule.PAYLOAD, Rule.ERROR);
  private static final Pattern LAST_INDEX = Pattern.compile("\\[\\d+]$");

  private final Problem problem;
  private final boolean ofRejects;
  private final List<Claim.Output> outputs;
  private final List<Term> excusedWords;

  /** The validities of headers and the words: what differs when two runs read differently. */
  private final BitSet structural = new BitSet();

  private final Map<String, BitSet> named = new HashMap<>();

  Things(TranslatedPair pair) {
    this.problem = pair.unabridged();
    this.ofRejects = pair.question().level() == Level.ALL;
    this.outputs = problem.claim().outputs();
    this.excusedWords = WORDS.stream().map(pair::excused).toList();
    Set<Term> validities = new HashSet<>();
    for (Side side : Side.values()) {
      problem.side(side).legend().headers().forEach(header -> validities.add(header.valid()));
    }
    for (int i = 0; i < outputs.size(); i++) {
      structural.set(
          i, validities.contains(value(i, Side.LEFT)) || validities.contains(value(i, Side.RIGHT)));
    }
    structural.or(words());
  }

  Problem problem() {
    return problem;
  }

  BitSet words() {
    BitSet words = new BitSet();
    words.set(
        outputs.size(), outputs.size() + (ofRejects ? WORDS.size() : WORDS.indexOf(Rule.ERROR)));
    return words;
  }

  BitSet structural() {
    return structural;
  }

  boolean isOutput(int thing) {
    return thing < outputs.size();
  }

  /** Null if the side lacks that output. */
  @Nullable Term value(int output, Side side) {
    return side == Side.LEFT ? outputs.get(output).left() : outputs.get(output).right();
  }

  String path(int output, Side side) {
    return side == Side.LEFT ? outputs.get(output).leftPath() : outputs.get(output).rightPath();
  }

  /** Those that differ between two runs, and that no rule which was given excuses. */
  BitSet differing(Run left, Run right) {
    BitSet differing = new BitSet();
    Valuation last = Run.finalValues(left, right);
    if (last.holds(problem.required(left, right))) {
      return differing;
    }
    int payload = outputs.size() + WORDS.indexOf(Rule.PAYLOAD);
    for (int i = 0; i < outputs.size(); i++) {
      if (!last.holds(outputs.get(i).agrees())) {
        differing.set(Claim.OF_PAYLOAD.contains(outputs.get(i).leftPath()) ? payload : i);
      }
    }
    boolean bothAccept = left.accepted() && right.accepted();
    boolean offsets = bothAccept || (ofRejects && !left.truncated() && !right.truncated());
    List<Boolean> words =
        List.of(
            left.accepted() != right.accepted(),
            offsets && payload(Side.LEFT, left) != payload(Side.RIGHT, right),
            ofRejects && !error(Side.LEFT, left).equals(error(Side.RIGHT, right)));
    Terms terms = problem.terms();
    Substitution ends =
        new Substitution(
            terms,
            Map.of(
                Side.LEFT.accepted(terms),
                terms.bool(left.accepted()),
                Side.RIGHT.accepted(terms),
                terms.bool(right.accepted())));
    for (int i = 0; i < WORDS.size(); i++) {
      if (words.get(i) && !last.holds(ends.apply(excusedWords.get(i)))) {
        differing.set(outputs.size() + i);
      }
    }
    return differing;
  }

  private int payload(Side side, Run run) {
    return problem.side(side).legend().payload(run);
  }

  String error(Side side, Run run) {
    return problem.side(side).legend().errorOf(run);
  }

  /** The outputs that either side keeps in one of some variables. */
  BitSet heldIn(Set<Variable> variables) {
    BitSet held = new BitSet();
    for (int i = 0; i < outputs.size(); i++) {
      held.set(
          i, variables.contains(value(i, Side.LEFT)) || variables.contains(value(i, Side.RIGHT)));
    }
    return held;
  }

  /**
   * Few names that cover some things: a header stands for its fields, and a stack for its elements.
   */
  List<String> names(BitSet things) {
    List<String> names = new ArrayList<>();
    BitSet covered = new BitSet();
    BitSet widened = widened(things);
    for (int i = things.nextSetBit(0); i >= 0; i = things.nextSetBit(i + 1)) {
      if (!covered.get(i)) {
        String name = name(i);
        String stack = LAST_INDEX.matcher(name).replaceFirst("");
        BitSet beyond = (BitSet) named(stack).clone();
        beyond.andNot(widened);
        names.add(beyond.isEmpty() ? stack : name);
        covered.or(named(names.get(names.size() - 1)));
      }
    }
    return names.stream().distinct().toList();
  }

  /** The names of some things that only one side has. */
  Set<String> unpaired(BitSet things) {
    Set<String> names = new HashSet<>(names(things));
    names.removeIf(
        name ->
            Rule.WORDS.contains(name)
                || named(name).stream()
                    .anyMatch(i -> value(i, Side.LEFT) != null && value(i, Side.RIGHT) != null));
    return names;
  }

  /** All that is excused when some things are named. */
  BitSet widened(BitSet things) {
    BitSet all = (BitSet) things.clone();
    things.stream().filter(structural::get).forEach(thing -> all.or(named(name(thing))));
    return all;
  }

  private String name(int thing) {
    String name = isOutput(thing) ? path(thing, Side.RIGHT) : WORDS.get(thing - outputs.size());
    return Claim.OF_PAYLOAD.contains(name) ? Rule.PAYLOAD : name;
  }

  private BitSet named(String name) {
    return named.computeIfAbsent(
        name,
        it -> {
          BitSet things = new BitSet();
          for (int i = 0; i < outputs.size(); i++) {
            things.set(
                i, isWithin(path(i, Side.LEFT), name) || isWithin(path(i, Side.RIGHT), name));
          }
          return things;
        });
  }

  static boolean isWithin(String path, String whole) {
    return path.startsWith(whole)
        && (path.length() == whole.length() || ".[".indexOf(path.charAt(whole.length())) >= 0);
  }

  /** The problem in which only some things count, so that an explanation speaks of those. */
  Problem focusedOn(BitSet things) {
    Claim claim = problem.claim();
    boolean payload = things.get(outputs.size() + WORDS.indexOf(Rule.PAYLOAD));
    List<Claim.Output> own =
        IntStream.range(0, outputs.size())
            .filter(
                it -> things.get(it) || (payload && Claim.OF_PAYLOAD.contains(path(it, Side.LEFT))))
            .mapToObj(outputs::get)
            .toList();
    Terms terms = problem.terms();
    Term agree = terms.and(own.stream().map(Claim.Output::agrees).toList());
    Claim focused =
        things.intersects(words())
            ? new Claim(
                claim.assume(),
                claim.bothAccept(),
                claim.bothReject(),
                null,
                claim.options(),
                own,
                claim.notCompared())
            : new Claim(
                claim.assume(), agree, agree, agree, claim.options(), own, claim.notCompared());
    return new Problem(terms, problem.left(), problem.right(), focused);
  }
}
