package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.extern.ParserPriority;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.lower.Wire;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/** The equalities that {@code --compare} asks for, and a list of what they leave out. */
final class Comparisons {
  private static final String IGNORED = "ignored";

  private final Terms terms;
  private final Level level;
  private final List<String> leftNames;
  private final List<String> rightNames;
  private final IgnoredOutputs ignored;
  private final FieldEquality equality;
  private final List<Claim.Output> outputs = new ArrayList<>();
  private final List<Claim.Omission> omissions = new ArrayList<>();
  private final List<Term> conjuncts = new ArrayList<>();

  /** For each validity on the left that is compared, the one on the right. */
  private final Map<Variable, Variable> partners = new HashMap<>();

  /** For each of those, the equalities of its header's fields. */
  private final Map<Variable, List<Term>> contents = new LinkedHashMap<>();

  /** The validities of the headers that are dealt with as a whole, fields and all. */
  private final Set<Variable> settled = new HashSet<>();

  private final TypeChanges changes = new TypeChanges();
  private final UnpairedFields leftOver;

  Comparisons(Terms terms, ClaimOptions options, Lowered left, Lowered right) {
    this.terms = terms;
    this.level = options.compare();
    this.leftNames = left.parameters();
    this.rightNames = right.parameters();
    this.ignored = new IgnoredOutputs(options, left, right);
    this.leftOver = new UnpairedFields(left, right);
    this.equality = new FieldEquality(terms, left.semantics(), right.semantics());
    Set<String> listed = new HashSet<>();
    for (Lowered side : List.of(left, right)) {
      for (Claim.Omission omission : side.omissions()) {
        if (listed.add(omission.path())) {
          omissions.add(omission);
        }
      }
    }
    if (level == Level.ACCEPTANCE && options.map().isEmpty()) {
      return;
    }
    Renaming renaming = new Renaming(options.map(), left, right);
    List<Renaming.Match<Port>> matches =
        level == Level.ACCEPTANCE ? List.of() : renaming.match(left.outputs(), right.outputs());
    if (!options.map().isEmpty()) {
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
        left.wire() != null && left.semantics().isTofino() != right.semantics().isTofino();
    if (ported || ignored.includePriority()) {
      omissions.add(new Claim.Omission(path, ported ? "only Tofino has it" : IGNORED));
      return;
    }
    Term unset = terms.constant(ParserPriority.WIDTH, ParserPriority.UNSET);
    Term ours = Objects.requireNonNullElse(left.priority(), unset);
    Term theirs = Objects.requireNonNullElse(right.priority(), unset);
    conjuncts.add(terms.equal(ours, theirs));
    outputs.add(new Claim.Output(path, path, ours, theirs, terms.equal(ours, theirs)));
  }

  /**
   * That two parsers which accept a frame put as many of the chip's own bits before its payload.
   */
  Term samePayload(Wire left, Wire right) {
    Term same = terms.equal(left.unread(), right.unread());
    if (!same.isTrue()) {
      String path = "bits left unread before the frame";
      outputs.add(new Claim.Output(path, path, left.unread(), right.unread(), same));
    }
    return same;
  }

  private void compare(List<Renaming.Match<Port>> matches) {
    for (Renaming.Match<Port> match : matches) {
      if (match.left() instanceof Port.Field left && match.right() instanceof Port.Field right) {
        equality.notePair(left, right);
      }
    }
    for (Renaming.Match<Port> match : matches) {
      Port either = match.left() == null ? match.right() : match.left();
      if (either instanceof Port.Header) {
        headers((Port.Header) match.left(), (Port.Header) match.right());
      } else {
        fields((Port.Field) match.left(), (Port.Field) match.right());
      }
    }
    for (Map.Entry<Variable, List<Term>> header : contents.entrySet()) {
      conjuncts.add(terms.implies(header.getKey(), terms.and(header.getValue())));
    }
    changes.requireComparable();
    leftOver.requireNoneInDoubt();
    if (outputs.isEmpty()) {
      leftOver.requireNone();
    }
  }

  private void headers(Port.@Nullable Header left, Port.@Nullable Header right) {
    boolean leftOut = ignored.include(left, right);
    if (!leftOut && left != null && right != null) {
      partners.put(left.valid(), right.valid());
      contents.put(left.valid(), new ArrayList<>());
      add(left, right, left.valid(), right.valid(), terms.equal(left.valid(), right.valid()));
      return;
    }
    if (left != null) {
      settled.add(left.valid());
    }
    if (right != null) {
      settled.add(right.valid());
    }
    if (leftOut) {
      omit(left, right, IGNORED);
    } else if (left != null) {
      add(left, null, left.valid(), null, terms.not(left.valid()));
    } else if (right != null) {
      add(null, right, null, right.valid(), terms.not(right.valid()));
    }
  }

  private void fields(Port.@Nullable Field left, Port.@Nullable Field right) {
    Port.Header leftHeader = left == null ? null : left.header();
    Port.Header rightHeader = right == null ? null : right.header();
    if (leftHeader == null && rightHeader == null && !level.includes(Level.OUTPUTS)) {
      return;
    }
    if ((left == null || isSettled(leftHeader)) && (right == null || isSettled(rightHeader))) {
      if ((isPrefilled(left) || isPrefilled(right)) && !ignored.include(left, right)) {
        omit(left, right, "assigned while its header is invalid, and that has no partner");
      }
    } else if (ignored.include(left, right)) {
      omit(left, right, IGNORED);
    } else if ((left != null && left.padding()) || (right != null && right.padding())) {
      omit(left, right, "@padding");
    } else if (left == null || right == null) {

      Port.Field only = Objects.requireNonNull(left == null ? right : left);
      leftOver.add(left == null ? Side.RIGHT : Side.LEFT, only, nameOfEither(left, right));
      omit(left, right, "only on the " + (left == null ? "right" : "left"));
    } else if (left.kind().equals(right.kind())) {
      pair(left, right);
    } else if (!left.touched() && !right.touched()) {
      omit(left, right, "has two types, and neither parser writes it");
    } else if (changes.add(
        name(left, leftNames), left.kind(), name(right, rightNames), right.kind())) {
      pair(left, right);
    }
  }

  /** Whether a field can count although its header ends invalid. */
  private boolean isPrefilled(Port.@Nullable Field field) {
    return field != null && level.includes(Level.OUTPUTS) && !field.prefill().held().isFalse();
  }

  private boolean isSettled(Port.@Nullable Header header) {
    return header != null && settled.contains(header.valid());
  }

  private void pair(Port.Field left, Port.Field right) {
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
      List<Term> content = contents.get(leftHeader.valid());
      if (content != null && rightHeader.valid().equals(partners.get(leftHeader.valid()))) {
        content.add(equal);
        conjuncts.add(alsoWhenInvalid);
        outputs.add(output(left, right, left.value(), right.value(), agrees));
        return;
      }
      // The field has moved to another header, which must be there at the same times.
      agrees = terms.and(terms.equal(leftValid, rightValid), agrees);
    }
    add(left, right, left.value(), right.value(), agrees);
  }

  private void add(
      @Nullable Port left, @Nullable Port right, @Nullable Term a, @Nullable Term b, Term agrees) {
    conjuncts.add(agrees);
    outputs.add(output(left, right, a, b, agrees));
  }

  private Claim.Output output(
      @Nullable Port left, @Nullable Port right, @Nullable Term a, @Nullable Term b, Term agrees) {
    String path = nameOfEither(left, right);
    return new Claim.Output(path, right == null ? path : name(right, rightNames), a, b, agrees);
  }

  private void omit(@Nullable Port left, @Nullable Port right, String reason) {
    omissions.add(new Claim.Omission(nameOfEither(left, right), reason));
  }

  private String nameOfEither(@Nullable Port left, @Nullable Port right) {
    return left == null ? name(Objects.requireNonNull(right), rightNames) : name(left, leftNames);
  }

  private static String name(Port port, List<String> parameters) {
    return parameters.get(port.parameter()) + port.path();
  }

  /** That all of the outputs agree. */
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
    return changes.warnings();
  }
}
