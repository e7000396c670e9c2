package octopus.gen.present.source;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.source.Alignment.Pair;
import octopus.gen.present.source.Piece.Block;
import octopus.gen.present.source.Piece.Kind;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.preprocess.MacroUse.Definition;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * The sources of two parsers. The runs tell which statements behaved otherwise on the two sides;
 * this tells whether such a statement was edited, or else a declaration that it uses.
 */
public final class SourceEdits {
  /** The most declarations that are followed from one statement, which bounds the recursion. */
  private static final int FOLLOWED = 500;

  private final Source left;
  private final Source right;
  private final boolean sameText;

  /** A compiler rewrites what nobody edited, so its output has no edits to tell of. */
  private final boolean bothText;

  private final Map<String, List<Pair>> states = new HashMap<>();

  private SourceEdits(Reading left, String leftParser, Reading right, String rightParser) {
    this.left = new Source(left, leftParser);
    this.right = new Source(right, rightParser);
    bothText = !left.program().spelling().isEmpty() && !right.program().spelling().isEmpty();
    sameText =
        leftParser.equals(rightParser)
            && bothText
            && left.program().spelling().equals(right.program().spelling());
  }

  public static SourceEdits of(TranslatedPair pair) {
    return new SourceEdits(
        pair.pairing().left().reading(),
        pair.problem().left().parser(),
        pair.pairing().right().reading(),
        pair.problem().right().parser());
  }

  /** Whether the two are one parser of one program, but for layout and comments. */
  public boolean areOne() {
    return sameText;
  }

  public SourceLines lines(Side side) {
    return of(side).lines;
  }

  /** Whether what is at a position is a statement that holds no test, as an extract is. */
  public boolean isPlainStatement(Side side, Position position) {
    List<Piece> pieces = of(side).outline.at(position);
    return !pieces.isEmpty()
        && pieces.stream()
            .allMatch(it -> it.kind == Kind.STATEMENT && it.start().line() == position.line());
  }

  /** Where the keys are of the select that has a case at a position; else that position. */
  public Position keysOf(Side side, Position position) {
    for (Piece piece : of(side).outline.at(position)) {
      if (piece.kind == Kind.TRANSITION && piece.under != null) {
        return piece.under.start();
      }
    }
    return position;
  }

  /**
   * In how many places the state at a position is edited. Edits in a row count as one, unless
   * nothing of the state is left.
   */
  public int edits(Side side, Position position) {
    List<Piece> pieces = of(side).outline.at(position);
    List<Pair> pairs = pieces.isEmpty() ? List.of() : pairs(pieces.get(0).block.key());
    int places = 0;
    for (int i = 0; i < pairs.size(); i++) {
      places += pairs.get(i).isEdit() && (i == 0 || !pairs.get(i - 1).isEdit()) ? 1 : 0;
    }
    return pairs.stream().allMatch(Pair::isEdit) ? pairs.size() : places;
  }

  /** The edit of the statement at a position, of a test that it is under, or of what they use. */
  public @Nullable Edit editAt(Side side, Position position) {
    for (Piece found : bothText ? of(side).outline.at(position) : List.<Piece>of()) {
      for (Piece piece = found; piece != null; piece = piece.under) {
        Edit edit = editOf(piece);
        if (edit != null) {
          return edit;
        }
      }
    }
    return null;
  }

  private Source of(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** Empty unless both sides have the state. */
  private List<Pair> pairs(String key) {
    Block l = left.outline.block(key);
    Block r = right.outline.block(key);
    return l == null || r == null
        ? List.of()
        : states.computeIfAbsent(key, unused -> Alignment.of(l.pieces(), r.pieces()));
  }

  private @Nullable Edit editOf(Piece piece) {
    List<Pair> pairs = pairs(piece.block.key());
    for (int i = 0; i < pairs.size(); i++) {
      Piece l = pairs.get(i).left();
      Piece r = pairs.get(i).right();
      if (!piece.equals(l) && !piece.equals(r)) {
        continue;
      }
      if (l != null && r != null && (l.isLike(r) || onlyRenamesTarget(l, r))) {
        return inUses(l, r, l.uses, new HashSet<>());
      }
      String key = piece.block.key();
      return edit(
          requireNonNull(left.outline.block(key)),
          requireNonNull(right.outline.block(key)),
          pairs,
          i);
    }
    return null;
  }

  private boolean onlyRenamesTarget(Piece l, Piece r) {
    return l.kind == Kind.TRANSITION
        && l.form.equals(r.form)
        && !right.outline.hasState(r.block, l.name)
        && !left.outline.hasState(l.block, r.name);
  }

  /** The edit of a declaration that two pieces of one shape use. Their types may be renamed. */
  private @Nullable Edit inUses(Piece l, Piece r, Set<String> fields, Set<String> seen) {
    List<String> lefts = new ArrayList<>(l.types);
    List<String> rights = new ArrayList<>(r.types);
    lefts.addAll(l.uses);
    rights.addAll(l.uses);
    for (int i = 0; i < lefts.size(); i++) {
      Block ours = left.outline.resolve(l.block, lefts.get(i));
      Block theirs = right.outline.resolve(r.block, rights.get(i));
      if (ours != null && theirs != null && seen.size() < FOLLOWED && seen.add(ours.key())) {
        Edit edit = inDeclaration(ours, theirs, fields, seen);
        if (edit != null) {
          return edit;
        }
      }
    }
    return null;
  }

  /**
   * A type counts by the fields that a statement names, or whole if it names none, as an extract
   * does. A change of layout comes before a change of name.
   */
  private @Nullable Edit inDeclaration(
      Block ours, Block theirs, Set<String> fields, Set<String> seen) {
    boolean whole =
        ours.pieces().stream().noneMatch(it -> it.kind == Kind.FIELD && fields.contains(it.name));
    List<Pair> pairs = Alignment.of(ours.pieces(), theirs.pieces());
    Edit renaming = null;
    for (int i = 0; i < pairs.size(); i++) {
      Piece l = pairs.get(i).left();
      Piece r = pairs.get(i).right();
      Piece either = requireNonNull(l == null ? r : l);
      boolean both = l != null && r != null;
      if (!(whole && either.kind != Kind.MEMBER) && !(both && fields.contains(either.name))) {
        continue;
      }
      if (l == null || r == null || !(l.shape.equals(r.shape) || isAlias(l, r))) {
        return edit(ours, theirs, pairs, i);
      }
      Set<String> named = new HashSet<>(fields);
      named.addAll(l.uses);
      Edit inner = l.shape.equals(r.shape) ? inUses(l, r, named, seen) : null;
      if (inner != null) {
        boolean retyped =
            !l.types.equals(r.types)
                && l.types.stream().allMatch(it -> right.outline.block(it) != null);
        return retyped ? edit(ours, theirs, pairs, i) : inner;
      }
      if (renaming == null && l.kind == Kind.FIELD && !l.name.equals(r.name)) {
        renaming = edit(ours, theirs, pairs, i);
      }
    }
    return renaming;
  }

  /** Whether one side spells out the type that the other has a typedef for. */
  private boolean isAlias(Piece l, Piece r) {
    return left.outline.unaliased(l).form.equals(right.outline.unaliased(r).form);
  }

  private Edit edit(Block ours, Block theirs, List<Pair> pairs, int index) {
    Piece l = pairs.get(index).left();
    Piece r = pairs.get(index).right();
    Edit ofMacro =
        l != null && r != null && left.text(l).equals(right.text(r))
            ? inMacros(left.text(l))
            : null;
    if (ofMacro != null) {
      return ofMacro;
    }
    List<Pair> later = pairs.subList(index, pairs.size());
    return new Edit(
        !ours.isState(),
        l != null ? left.has(l) : Source.lacks(ours, requireNonNull(r), first(later, Side.LEFT)),
        r != null
            ? right.has(r)
            : Source.lacks(theirs, requireNonNull(l), first(later, Side.RIGHT)));
  }

  private static @Nullable Piece first(List<Pair> pairs, Side side) {
    for (Pair pair : pairs) {
      Piece piece = side == Side.LEFT ? pair.left() : pair.right();
      if (piece != null) {
        return piece;
      }
    }
    return null;
  }

  /** The macro that makes one text mean two things. */
  private @Nullable Edit inMacros(String text) {
    for (String name : Reachable.from(Source.words(text), this::wordsOfMacro)) {
      Definition l = left.macros.get(name);
      Definition r = right.macros.get(name);
      if (l != null && r != null && !l.body().equals(r.body())) {
        return new Edit(true, defined(name, l), defined(name, r));
      }
    }
    return null;
  }

  private List<String> wordsOfMacro(String name) {
    Definition definition = left.macros.get(name);
    return definition == null ? List.of() : Source.words(definition.body());
  }

  private static Edit.Version defined(String name, Definition it) {
    return new Edit.Version(
        name, it.position(), "is defined as `" + SourceLines.shortened(it.body()) + "`", true);
  }
}
