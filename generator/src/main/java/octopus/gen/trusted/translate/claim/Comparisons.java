package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.extern.ParserPriority;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/** What {@code --compare} asks of the outputs, and a list of what that leaves out. */
final class Comparisons {
  private static final String IGNORED = "ignored";

  private final Terms terms;
  private final Level level;
  private final Conditions sides;
  private final Excuses excuses;
  private final OutputPaths ignored;
  private final FieldEquality equality;
  private final List<Claim.Output> outputs = new ArrayList<>();
  private final List<Claim.Omission> omissions = new ArrayList<>();
  private final List<Term> conjuncts = new ArrayList<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /** For each validity on the left that is compared, the one on the right. */
  private final Map<Variable, Variable> partners = new HashMap<>();

  /** The equalities of paired headers' fields, by when they need not hold. */
  private final Map<Term, List<Term>> contents = new LinkedHashMap<>();

  /**
   * The validities of the headers that have no partner, and that differ whenever they are valid.
   */
  private final Set<Variable> alone = new HashSet<>();

  Comparisons(Terms terms, Question question, Conditions sides, Excuses excuses) {
    this.terms = terms;
    this.level = question.level();
    this.sides = sides;
    this.excuses = excuses;
    Lowered left = sides.parser(Side.LEFT);
    Lowered right = sides.parser(Side.RIGHT);
    List<String> paths = question.all(Ignore.class).stream().map(Ignore::text).toList();
    if (level == Level.ACCEPTANCE && !paths.isEmpty()) {
      throw new Refusal(
          ClaimOption.IGNORE.position(),
          "no outputs are compared, so none can be ignored",
          "leave out --compare acceptance");
    }
    this.ignored = new OutputPaths(paths, left, right).existing(ClaimOption.IGNORE.position());
    this.equality = new FieldEquality(terms, left.semantics(), right.semantics());
    Set<String> listed = new HashSet<>();
    for (Lowered side : List.of(left, right)) {
      side.omissions().stream().filter(it -> listed.add(it.path())).forEach(omissions::add);
    }
    List<Rename> renames = question.renames();
    if (level == Level.ACCEPTANCE && renames.isEmpty()) {
      return;
    }
    Renaming renaming = new Renaming(renames, left, right);
    List<Renaming.Match<Port>> matches =
        level == Level.ACCEPTANCE ? List.of() : renaming.match(left.outputs(), right.outputs());
    if (!renames.isEmpty()) {
      List<Renaming.Match<?>> all = new ArrayList<>(matches);
      all.addAll(renaming.match(left.inputs(), right.inputs()));
      renaming.requireEffect(all);
    }
    compare(matches);
    if (level.includes(Level.OUTPUTS) && (left.priority() != null || right.priority() != null)) {
      priorities(left, right);
    }
  }

  private void priorities(Lowered left, Lowered right) {
    String path = ParserPriority.PATH;
    boolean ported =
        left.wire() != null
            && left.semantics().behaviours().prefixesFrames()
                != right.semantics().behaviours().prefixesFrames();
    if (ported || ignored.includePriority()) {
      omissions.add(new Claim.Omission(path, ported ? "only Tofino has it" : IGNORED));
      return;
    }
    Term unset = terms.constant(ParserPriority.WIDTH, ParserPriority.UNSET);
    Term ours = Objects.requireNonNullElse(left.priority(), unset);
    Term theirs = Objects.requireNonNullElse(right.priority(), unset);
    Term agrees = terms.or(excuses.ofPriority(), terms.equal(ours, theirs));
    conjuncts.add(agrees);
    outputs.add(new Claim.Output(path, path, ours, theirs, agrees));
  }

  /** That two parsers which accept agree on one of {@link Claim#OF_PAYLOAD}. */
  Term samePayload(String name, Term left, Term right) {
    Term same = terms.or(excuses.of(Rule.PAYLOAD), terms.equal(left, right));
    if (!same.isTrue()) {
      outputs.add(new Claim.Output(name, name, left, right, same));
    }
    return same;
  }

  private void compare(List<Renaming.Match<Port>> matches) {
    Set<Port.Header> withPaired = new HashSet<>();
    Set<Port.Header> withUnpaired = new HashSet<>();
    for (Renaming.Match<Port> match : matches) {
      if (match.left() instanceof Port.Field left && match.right() instanceof Port.Field right) {
        equality.notePair(left, right);
        if (areComparable(left, right, match.renamed())) {
          Stream.of(left.header(), right.header()).forEach(withPaired::add);
          continue;
        }
      }
      for (Port port : Arrays.asList(match.left(), match.right())) {
        if (port instanceof Port.Field field
            && !field.padding()
            && !ignored.include(match.left(), match.right())) {
          withUnpaired.add(field.header());
        }
      }
    }
    withPaired.removeAll(withUnpaired);
    for (Renaming.Match<Port> match : matches) {
      Port either = match.left() == null ? match.right() : match.left();
      if (!(either instanceof Port.Header header)) {
        fields((Port.Field) match.left(), (Port.Field) match.right(), match.renamed());
      } else if ((match.left() != null && match.right() != null) || !withPaired.contains(header)) {
        // A header that one side lacks is paired through its fields, if all of those are.
        headers((Port.Header) match.left(), (Port.Header) match.right());
      }
    }
    contents.forEach(
        (unless, equalities) -> conjuncts.add(terms.or(unless, terms.and(equalities))));
  }

  private void headers(Port.@Nullable Header left, Port.@Nullable Header right) {
    if (left != null && right != null && !ignored.include(left, right)) {
      partners.put(left.valid(), right.valid());
      add(left, right, left.valid(), right.valid(), terms.equal(left.valid(), right.valid()));
      return;
    }
    Stream.of(left, right).filter(Objects::nonNull).forEach(header -> alone.add(header.valid()));
    if (ignored.include(left, right)) {
      omit(left, right, IGNORED);
    } else if (left != null) {
      add(left, null, left.valid(), null, terms.not(left.valid()));
    } else if (right != null) {
      add(null, right, null, right.valid(), terms.not(right.valid()));
    }
  }

  private void fields(Port.@Nullable Field left, Port.@Nullable Field right, boolean renamed) {
    List<Port.Field> present = Stream.of(left, right).filter(Objects::nonNull).toList();
    if (!level.includes(Level.OUTPUTS) && present.stream().allMatch(it -> it.header() == null)) {
      return;
    }
    boolean withTheirHeaders = present.stream().allMatch(this::isInHeaderAlone);
    if (ignored.include(left, right) || present.stream().allMatch(Port.Field::padding)) {
      if (!withTheirHeaders) {
        omit(left, right, ignored.include(left, right) ? IGNORED : Claim.PADDING);
      }
    } else if (left != null && right != null && areComparable(left, right, renamed)) {
      pair(left, right);
    } else {
      String reason =
          present.size() == 2
              ? "has two types"
              : "only on the " + (left == null ? "right" : "left");
      if (!withTheirHeaders && present.stream().noneMatch(Port.Field::touched)) {
        omit(
            left,
            right,
            reason
                + ", and "
                + (present.size() == 2 ? "neither parser writes it" : Claim.UNWRITTEN));
      }
      if (left != null
          && right != null
          && !left.kind().equals(right.kind())
          && (left.touched() || right.touched())) {
        warnOfTypes(left, right, "they cannot be compared");
      }
      if (left != null) {
        unpaired(Side.LEFT, left, right);
      }
      if (right != null) {
        unpaired(Side.RIGHT, right, left);
      }
    }
  }

  /** A field of a header is no partner for one of a struct, unless the user says that it moved. */
  private static boolean areComparable(Port.Field left, Port.Field right, boolean renamed) {
    return (renamed || (left.header() == null) == (right.header() == null))
        && (left.kind().equals(right.kind())
            || (Port.isUnsigned(left.kind()) && Port.isUnsigned(right.kind()))
            || (left.length() != null && right.length() != null));
  }

  /** A field that nothing can be compared with differs on each packet for which it is written. */
  private void unpaired(Side side, Port.Field field, Port.@Nullable Field namesake) {
    if (!field.touched()) {
      return;
    }
    Term written = isPrefilled(field) ? field.prefill().held() : terms.bool(false);
    Port.Header header = field.header();
    if (header != null && !isInHeaderAlone(field)) {
      Term marked = Objects.requireNonNullElse(field.written(), terms.bool(true));
      written = terms.or(written, terms.and(header.valid(), marked));
    } else if (header == null && level.includes(Level.OUTPUTS)) {
      written = field.written() == null ? wasAssigned(side, field) : field.written();
    }
    if (written.isFalse()) {
      return;
    }
    Port.Field left = side == Side.LEFT ? field : namesake;
    Port.Field right = side == Side.LEFT ? namesake : field;
    Term agrees = terms.or(excuses.of(left, right), terms.not(written));
    conjuncts.add(agrees);
    outputs.add(
        side == Side.LEFT
            ? output(field, null, field.value(), null, agrees)
            : output(null, field, null, field.value(), agrees));
  }

  /** For a field that has a value from the outset. A parser's declarations can already write it. */
  private Term wasAssigned(Side side, Port.Field field) {
    Term first =
        Objects.requireNonNullElse(field.given(), terms.constant(field.value().width(), 0));
    return terms.or(
        sides.observers(side).wrote(field.value()), terms.not(terms.equal(field.value(), first)));
  }

  /** Whether a field can count although its header ends invalid. */
  private boolean isPrefilled(Port.Field field) {
    return level.includes(Level.OUTPUTS) && !field.prefill().held().isFalse();
  }

  private boolean isInHeaderAlone(Port.Field field) {
    return field.header() != null && alone.contains(field.header().valid());
  }

  private void pair(Port.Field left, Port.Field right) {
    if (!left.kind().equals(right.kind())) {
      if (!left.touched() && !right.touched()) {
        omit(left, right, "has two types, and neither parser writes it");
        return;
      }
      warnOfTypes(
          left,
          right,
          "they are compared "
              + (left.length() == null ? "as numbers" : "by the bits that they hold"));
    }
    Term equal = equality.whenPresent(left, right);
    Term alsoWhenInvalid =
        isPrefilled(left) || isPrefilled(right)
            ? equality.whenPrefilled(left, right)
            : terms.bool(true);
    Port.Header leftHeader = left.header();
    Port.Header rightHeader = right.header();
    Term leftValid = leftHeader == null ? terms.bool(true) : leftHeader.valid();
    Term rightValid = rightHeader == null ? terms.bool(true) : rightHeader.valid();
    Term agrees =
        terms.and(terms.implies(terms.and(leftValid, rightValid), equal), alsoWhenInvalid);
    if (leftHeader != null && rightHeader != null) {
      if (rightValid.equals(partners.get(leftHeader.valid()))) {
        Term excused = excuses.of(left, right);
        contents
            .computeIfAbsent(terms.or(terms.not(leftValid), excused), it -> new ArrayList<>())
            .add(equal);
        conjuncts.add(terms.or(excused, alsoWhenInvalid));
        outputs.add(output(left, right, left.value(), right.value(), terms.or(excused, agrees)));
        return;
      }
      // The field has moved to another header, which must be there at the same times.
      agrees = terms.and(terms.equal(leftValid, rightValid), agrees);
    }
    add(left, right, left.value(), right.value(), agrees);
  }

  /** It is told once for all the elements of a stack. */
  private void warnOfTypes(Port.Field left, Port.Field right, String consequence) {
    String message =
        "'%s' is %s on the left, and '%s' is %s on the right; %s"
            .formatted(
                PathPattern.anyIndex(name(Side.LEFT, left)),
                left.kind(),
                PathPattern.anyIndex(name(Side.RIGHT, right)),
                right.kind(),
                consequence);
    warnings.add(new Warning(ClaimOption.COMPARE.position(), message));
  }

  private void add(
      @Nullable Port left, @Nullable Port right, @Nullable Term a, @Nullable Term b, Term equal) {
    Term agrees = terms.or(excuses.of(left, right), equal);
    conjuncts.add(agrees);
    outputs.add(output(left, right, a, b, agrees));
  }

  private Claim.Output output(
      @Nullable Port left, @Nullable Port right, @Nullable Term a, @Nullable Term b, Term agrees) {
    String path = nameOfEither(left, right);
    return new Claim.Output(path, right == null ? path : name(Side.RIGHT, right), a, b, agrees);
  }

  private void omit(@Nullable Port left, @Nullable Port right, String reason) {
    omissions.add(new Claim.Omission(nameOfEither(left, right), reason));
  }

  private String nameOfEither(@Nullable Port left, @Nullable Port right) {
    return left == null ? name(Side.RIGHT, Objects.requireNonNull(right)) : name(Side.LEFT, left);
  }

  private String name(Side side, Port port) {
    return sides.parser(side).parameters().get(port.parameter()) + port.path();
  }

  /** That all of the outputs agree, or are excused. */
  Term formula() {
    return terms.and(conjuncts);
  }

  List<Claim.Output> outputs() {
    return outputs;
  }

  List<Claim.Omission> omissions() {
    return omissions;
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
