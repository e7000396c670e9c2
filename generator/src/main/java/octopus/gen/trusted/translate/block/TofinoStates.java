package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.CompiledStates.Found;
import org.jspecify.annotations.Nullable;

/**
 * Changes finished blocks where Tofino's compiler decides what a state does from the states before
 * it. The sources are {@code extract_parser.cpp} and {@code check_parser_multi_write.cpp} in p4c.
 */
public final class TofinoStates {
  private final Terms terms;

  private final Block accept;
  private final List<Block> blocks;
  private final CompiledStates states;

  /** The blocks are those that can be reached, the start first, with their terms over the store. */
  public TofinoStates(Terms terms, Block accept, List<Block> blocks) {
    this.terms = terms;
    this.accept = accept;
    this.blocks = new ArrayList<>(blocks);
    this.states = new CompiledStates(blocks);
  }

  /** Where an input says so, a write is ORed into what an earlier state wrote, as on Tofino 1. */
  public void orWrites(Supplier<Term> input) {
    Map<Variable, List<Found<StateFact.Writes>>> byField = new LinkedHashMap<>();
    for (Found<StateFact.Writes> write : states.all(StateFact.Writes.class)) {
      Variable field = write.fact().field();
      if (!write.block().state.isEmpty() && write.block().writes.containsKey(field)) {
        byField.computeIfAbsent(field, none -> new ArrayList<>()).add(write);
      }
    }
    byField.forEach(
        (field, writes) -> {
          Set<Block> changed = new HashSet<>();
          for (Found<StateFact.Writes> write : writes) {
            Block block = write.block();
            if (writes.stream().anyMatch(earlier -> overwrites(write, earlier))
                && changed.add(block)) {
              State.Assignment last = Objects.requireNonNull(block.writes.get(field));
              Term both =
                  field.width() == Term.BOOLEAN
                      ? terms.or(field, last.value())
                      : terms.binary(Operator.BVOR, field, last.value());
              Term value =
                  terms.ite(terms.and(input.get(), write.fact().mark()), both, last.value());
              block.writes.put(field, new State.Assignment(field, value, last.position()));
            }
          }
        });
  }

  private boolean overwrites(Found<StateFact.Writes> write, Found<StateFact.Writes> earlier) {
    StateFact.Writes now = write.fact();
    StateFact.Writes then = earlier.fact();
    return !then.zero()
        && now.low() < then.low() + then.width()
        && then.low() < now.low() + now.width()
        && states.leads(earlier.block(), states.head(write.block()));
  }

  /** Resolves stacks' indices and repeated extracts as the compiler does. This must come last. */
  public void resolve() {
    Map<Block, Term> overflows = new LinkedHashMap<>();
    List<Block> deadBranches = new ArrayList<>();
    List<Found<StateFact.Names>> named = states.all(StateFact.Names.class);
    for (Found<StateFact.Checks> check : states.all(StateFact.Checks.class)) {
      Block block = check.block();
      doubtIndex(block, check.fact(), named);
      Term overflow = atHead(block, block.edges.get(0).guard());
      if (overflow == null || states.isOnKeptLoop(block)) {
        block.redirect(Map.of(block.edges.get(0).target(), accept));
      } else {
        overflows.merge(states.head(block), overflow, terms::or);
        deadBranches.add(block);
      }
    }
    for (Block block : blocks) {
      if (block.facts.contains(StateFact.Plain.LIMITS_DEPTH) && !states.isOnUnrolledLoop(block)) {
        deadBranches.add(block);
      }
    }
    doubtExtracts();
    deadBranches.forEach(block -> block.edges.remove(0));
    Map<Block, Block> gates = new HashMap<>();
    overflows.forEach(
        (head, overflow) ->
            gates.put(
                head,
                gate(
                    head,
                    head,
                    overflow,
                    "Tofino ends the parse with no error in place of a state that runs off a stack")));
    blocks.forEach(block -> block.redirect(gates));
  }

  /** A block that ends the parse if a condition holds, and otherwise leads to a state's head. */
  private Block gate(Block place, Block head, Term condition, String sentence) {
    Block gate = new Block(place.state, place.equals(head) && head.entry, null, head.position);
    Block end = new Block(place.state, false, gate, head.position);
    end.departures.add(new State.Departure(head.position, sentence));
    end.edges.add(new Block.Edge(terms.bool(true), accept, head.position, ""));
    gate.edges.add(new Block.Edge(condition, end, head.position, ""));
    gate.edges.add(new Block.Edge(terms.bool(true), head, head.position, ""));
    return gate;
  }

  /**
   * A block's guard over the store at the head of its state; null if bits in between bear on it.
   */
  private @Nullable Term atHead(Block block, Term guard) {
    Term condition = guard;
    for (Block at = block; at != null; at = states.before(at)) {
      Map<Variable, Term> written = new HashMap<>();
      at.writes.forEach((variable, write) -> written.put(variable, write.value()));
      condition = new Substitution(terms, written).apply(condition);
    }
    return terms.variables(condition).stream()
            .anyMatch(it -> it.role() == Role.WINDOW || it.role() == Role.CHOSEN)
        ? null
        : condition;
  }

  /**
   * The compiler goes on from the constant indices that earlier states used, in an order of its
   * own. A loop that it keeps has a counter of the chip's for an index, and nothing says where that
   * ends.
   */
  private void doubtIndex(Block block, StateFact.Checks check, List<Found<StateFact.Names>> named) {
    Variable index = check.index();
    Block head = states.head(block);
    TreeSet<Integer> constants = new TreeSet<>();
    for (Found<StateFact.Names> use : named) {
      if (use.fact().index().equals(index) && states.leads(use.block(), head)) {
        constants.add(use.fact().element());
      }
    }
    Term value = index;
    if (!constants.isEmpty() && isFirstUse(block, index)) {
      Term agreed =
          constants.size() > 1
              ? terms.bool(false)
              : terms.equal(index, terms.constant(index.width(), constants.first() + 1L));
      value =
          terms.ite(
              agreed, index, anyIndex("a stack's next follows a constant index", constants, check));
    }
    if (states.isOnKeptLoop(block)) {
      Term fails = new Substitution(terms, Map.of(index, value)).apply(block.edges.get(0).guard());
      value =
          terms.ite(
              fails, anyIndex("a loop that it keeps runs off a stack", constants, check), value);
    }
    if (!value.equals(index)) {
      block.writes.put(index, new State.Assignment(index, value, block.position));
    }
  }

  private boolean isFirstUse(Block block, Variable index) {
    for (Block at = states.before(block); at != null; at = states.before(at)) {
      if (at.facts.stream()
          .anyMatch(fact -> fact instanceof StateFact.Checks it && it.index().equals(index))) {
        return false;
      }
    }
    return true;
  }

  private Term anyIndex(String place, Set<Integer> constants, StateFact.Checks check) {
    Variable index = check.index();
    Term any =
        open(
            terms,
            place,
            below(index) + " of " + check.size() + " after " + constants,
            index.width(),
            index);
    Term size = terms.constant(index.width(), check.size());
    return terms.ite(terms.binary(Operator.BVULT, any, size), any, size);
  }

  /**
   * The parse may end in place of a state that extracts a header again. That turns on the order in
   * which the compiler meets the states, so two ways in share a function only if it treats them
   * alike.
   */
  private void doubtExtracts() {
    Map<Variable, Set<Block>> extractors = new LinkedHashMap<>();
    for (Found<StateFact.Extracts> extract : states.all(StateFact.Extracts.class)) {
      extractors
          .computeIfAbsent(extract.fact().valid(), none -> new LinkedHashSet<>())
          .add(states.head(extract.block()));
    }
    Map<List<Block>, Term> ways = new LinkedHashMap<>();
    extractors.forEach(
        (valid, heads) -> {
          Set<List<Block>> cut = new HashSet<>();
          if (heads.size() > 1) {
            walk(blocks.get(0), false, heads, new HashSet<>(), cut);
          }
          for (Block head : heads) {
            for (Block from : new LinkedHashSet<>(states.predecessors(head))) {
              if (heads.stream()
                  .anyMatch(
                      other ->
                          (!other.equals(head) || states.isOnUnrolledLoop(head))
                              && (other.equals(from) || states.leads(other, from)))) {
                String how =
                    below(valid)
                        + (cut.contains(List.of(from, head)) ? ", met after it" : "")
                        + (states.leads(head, head) ? ", in a loop" : "");
                Term bit = terms.ite(valid, terms.constant(1, 1), terms.constant(1, 0));
                Term ends =
                    terms.equal(
                        open(terms, "a header is extracted again", how, 1, bit),
                        terms.constant(1, 1));
                ways.merge(List.of(from, head), ends, terms::or);
              }
            }
          }
        });
    ways.forEach(
        (way, ends) -> {
          Block gate =
              gate(
                  way.get(0),
                  way.get(1),
                  ends,
                  "Tofino may end the parse in place of a state that extracts a header again");

          way.get(0).redirect(Map.of(way.get(1), gate));
          blocks.add(gate);
        });
  }

  /** The compiler's walk, which drops the ways into a new state that extracts the header again. */
  private static void walk(
      Block from, boolean extracted, Set<Block> heads, Set<Block> met, Set<List<Block>> cut) {
    for (Block next : from.successors()) {
      if (extracted && heads.contains(next) && !met.contains(next)) {
        cut.add(List.of(from, next));
      } else if (met.add(next)) {
        walk(next, extracted || heads.contains(next), heads, met, cut);
      }
    }
  }

  /** The name of a parameter is no part of what the two sides share. */
  private static String below(Variable variable) {
    return variable.name().substring(variable.name().indexOf('.') + 1);
  }

  /** An unknown function for what the sources leave open at a kind of place. */
  public static Term open(Terms terms, String place, String detail, int width, Term argument) {
    return terms.apply(
        "what Tofino does where " + place + " [" + detail + "]", width, List.of(argument));
  }
}
