package octopus.gen.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A point in a random program that is being written: what can be named there, and what is allowed.
 */
final class Site {
  /** Few, so that constants, parameters and locals often hide each other. */
  private static final List<String> POOL = List.of("a", "b", "c", "d", "e", "k", "n");

  enum Access {
    CONSTANT,
    READ,
    WRITE
  }

  /** What an expression may do. */
  enum Effects {
    CONSTANT,
    /** It reads variables, as a keyset may. */
    NONE,
    ANY
  }

  /**
   * A constant, a variable, or a part of one.
   *
   * @param shaky whether it may well be undefined, so that reading it often would waste runs
   * @param value of a constant of type {@code int}
   */
  record Name(String text, Type type, Access access, boolean shaky, int value) {
    Name(String text, Type type, Access access, boolean shaky) {
      this(text, type, access, shaky, 0);
    }
  }

  /** A parameter, whose direction is empty if it has none. */
  record Formal(String direction, Type type, String name, boolean hasDefault) {
    boolean isWritten() {
      return direction.endsWith("out");
    }
  }

  /**
   * Something to call.
   *
   * @param packet the type of its packet parameter; empty if it has none
   * @param generic whether its types mention {@link RandomTypes#VARIABLE}
   */
  record Routine(
      String callee, String packet, List<Formal> formals, @Nullable Type result, boolean generic) {}

  final Dice dice;
  final RandomTypes types;
  final List<Name> names = new ArrayList<>();
  final List<Routine> routines = new ArrayList<>();

  Effects effects = Effects.ANY;
  String packet = "";
  boolean inParser;
  boolean inLoop;

  /** Whether an {@code InternetChecksum} named {@code sum} is in scope. */
  boolean hasChecksum;

  /** Of the enclosing function; null if that is {@code void}. */
  @Nullable Type result;

  private final Set<String> declaredHere = new HashSet<>();
  private final Set<String> topLevel;

  /** The constants that the program has named so far. */
  private final Deque<String> used;

  Site(Dice dice, RandomTypes types) {
    this.dice = dice;
    this.types = types;
    this.topLevel = declaredHere;
    this.used = new ArrayDeque<>();
  }

  private Site(Site outer) {
    dice = outer.dice;
    types = outer.types;
    names.addAll(outer.names);
    routines.addAll(outer.routines);
    effects = outer.effects;
    packet = outer.packet;
    inParser = outer.inParser;
    inLoop = outer.inLoop;
    hasChecksum = outer.hasChecksum;
    result = outer.result;
    topLevel = outer.topLevel;
    used = outer.used;
  }

  Site inner() {
    return new Site(this);
  }

  Site limitedTo(Effects most) {
    Site site = inner();
    site.effects = most.compareTo(effects) < 0 ? most : effects;
    return site;
  }

  boolean canRead() {
    return effects == Effects.ANY && packet.equals("packet_in");
  }

  /** A name that this block has not declared yet. */
  String freshName() {
    List<String> free = POOL.stream().filter(name -> !declaredHere.contains(name)).toList();
    String name = free.isEmpty() ? "v" + declaredHere.size() : dice.of(free);
    // A name that is declared just after it was used for something else is the hardest to resolve.
    if (!used.isEmpty() && free.contains(used.getLast()) && dice.oneIn(2)) {
      name = used.getLast();
    }
    declaredHere.add(name);
    return name;
  }

  /** Hides what had the same name. A top-level constant can still be named with a leading dot. */
  void declare(Name name) {
    names.removeIf(each -> each.text().split("[.\\[]", -1)[0].equals(name.text()));
    if (declaredHere == topLevel) {
      names.add(new Name("." + name.text(), name.type(), name.access(), false, name.value()));
    }
    names.add(name);
  }

  /** A small number where only a constant will do, at times computed from a named one. */
  String constant(int number) {
    List<Name> integers =
        names.stream().filter(each -> each.type() == Type.Simple.INTEGER).toList();
    if (integers.isEmpty() || !dice.oneIn(3)) {
      return Integer.toString(number);
    }
    Name name = dice.oneIn(2) ? integers.get(integers.size() - 1) : dice.of(integers);
    used.add(name.text());
    int rest = number - name.value();
    return "(" + name.text() + (rest < 0 ? " - " : " + ") + Math.abs(rest) + ")";
  }

  String spelling(Type type) {
    return types.spelling(type, this);
  }
}
