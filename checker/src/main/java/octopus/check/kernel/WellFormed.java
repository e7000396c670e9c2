package octopus.check.kernel;

import static octopus.check.kernel.Rule.NAMES;
import static octopus.check.kernel.Rule.PROGRESS;
import static octopus.check.kernel.Rule.SORTS;
import static octopus.check.kernel.Term.BOOLEAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.check.kernel.Automaton.Branch;
import octopus.check.kernel.Automaton.State;
import octopus.check.kernel.Certificate.Argument;
import octopus.check.kernel.Certificate.Counterexample;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Signature;
import octopus.check.kernel.Certificate.Tgf;

/** Makes a {@link Certificate} of JSON that fits the schema, if it is well formed. */
final class WellFormed {
  private final Terms terms = new Terms();
  private final Scope scope = new Scope(terms);
  private final TermTable table;
  private final Certificate certificate;

  private WellFormed(JsonNode json) {
    Map<String, Term> inputs = variables(Op.INPUT, json.get("inputs"));
    Map<String, Term> leftStore = variables(Op.LEFT, json.get("left").get("store"));
    Map<String, Term> rightStore = variables(Op.RIGHT, json.get("right").get("store"));
    Map<String, Signature> functions = new LinkedHashMap<>();
    json.path("functions").forEachEntry((name, sorts) -> functions.put(name, signature(sorts)));
    table =
        new TermTable(
            terms,
            Map.of(Op.INPUT, inputs, Op.LEFT, leftStore, Op.RIGHT, rightStore),
            functions,
            json.get("terms"));
    Automaton left = automaton(Op.LEFT, leftStore, json.get("left"));
    Automaton right = automaton(Op.RIGHT, rightStore, json.get("right"));
    Claim claim = claim(json.get("claim"));
    Argument argument =
        json.has("proof")
            ? proof(json.get("proof"), left, right)
            : new Counterexample(json.get("counterexample"));
    certificate = new Certificate(terms, inputs, functions, left, right, claim, argument);
  }

  /** Throws a {@link Violation} of terms, names, sorts, scope or progress if it is not. */
  static Certificate read(JsonNode json) {
    return new WellFormed(json).certificate;
  }

  private Map<String, Term> variables(Op kind, JsonNode sorts) {
    Map<String, Term> variables = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> sort : sorts.properties()) {
      variables.put(sort.getKey(), terms.variable(kind, sort.getKey(), sort.getValue().asInt()));
    }
    return variables;
  }

  private Automaton automaton(Op side, Map<String, Term> store, JsonNode json) {
    Map<String, State> states = new LinkedHashMap<>();
    for (JsonNode state : json.get("states")) {
      String name = state.get("name").asText();
      String where = side.symbol + " state '" + name + "'";
      NAMES.require(!Automaton.isFinal(name), where, "a final state is not listed");
      NAMES.require(!states.containsKey(name), where, "two states have this name");
      states.put(name, state(side, store, state, where));
    }
    String start = json.get("start").asText();
    NAMES.require(states.containsKey(start), side.symbol, "'" + start + "' is no listed state");
    Automaton automaton = new Automaton(store, start, states);
    for (Map.Entry<String, State> state : states.entrySet()) {
      String where = side.symbol + " state '" + state.getKey() + "'";
      for (Branch branch : state.getValue().branches()) {
        resolve(automaton, branch.to(), where);
      }
    }
    Set<String> entered = new HashSet<>();
    states
        .keySet()
        .forEach(root -> progress(automaton, side, root, new LinkedHashSet<>(), entered));
    return automaton;
  }

  /** A depth-first search for a cycle of states that consume nothing. */
  private static void progress(
      Automaton automaton, Op side, String at, Set<String> path, Set<String> entered) {
    if (path.contains(at)) {
      String cycle = String.join(" -> ", path.stream().dropWhile(it -> !it.equals(at)).toList());
      throw PROGRESS.broken(side.symbol, "this cycle consumes nothing: " + cycle + " -> " + at);
    }
    if (!Automaton.isFinal(at) && automaton.state(at).consumes() == 0 && entered.add(at)) {
      path.add(at);
      for (Branch branch : automaton.state(at).branches()) {
        progress(automaton, side, branch.to(), path, entered);
      }
      path.remove(at);
    }
  }

  private State state(Op side, Map<String, Term> store, JsonNode json, String where) {
    int needs = json.get("needs").asInt();
    int consumes = json.get("consumes").asInt();
    int chooses = json.path("chooses").asInt(0);
    SORTS.require(consumes <= needs, where, "it consumes more bits than it needs");
    Set<Term> ownStore = Set.of(scope.all(side));
    Set<Term> readable =
        Set.of(
            scope.all(side),
            terms.variable(Op.WINDOW, "", needs),
            terms.variable(Op.CHOSEN, "", chooses));
    Map<Term, Term> assign = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> write : json.get("assign").properties()) {
      String what = where + ", assignment to '" + write.getKey() + "'";
      Term variable = store.get(write.getKey());
      if (variable == null) {
        throw NAMES.broken(what, "that is not a variable of this side's store");
      }
      assign.put(variable, term(write.getValue(), variable.sort, readable, what));
    }
    List<Branch> branches = new ArrayList<>();
    for (JsonNode branch : json.get("branches")) {
      String what = where + ", branch " + branches.size();
      Term when = term(branch.get("when"), BOOLEAN, ownStore, what);
      branches.add(new Branch(when, branch.get("to").asText()));
    }
    return new State(needs, consumes, chooses, assign, branches);
  }

  private Claim claim(JsonNode json) {
    Set<Term> outcome =
        Set.of(
            scope.all(Op.LEFT),
            scope.all(Op.RIGHT),
            terms.variable(Op.LEFT_ACCEPTED, "", BOOLEAN),
            terms.variable(Op.RIGHT_ACCEPTED, "", BOOLEAN));
    return new Claim(
        json.has("assume") ? claimed(json, "assume", Set.of()) : terms.truth,
        claimed(json, "bothAccept", outcome),
        claimed(json, "bothReject", outcome),
        json.has("disagree") ? claimed(json, "disagree", outcome) : terms.falsity,
        json.has("assume") || json.has("disagree"));
  }

  private Term claimed(JsonNode claim, String field, Set<Term> allowed) {
    return term(claim.get(field), BOOLEAN, allowed, "the claim's " + field);
  }

  private Proof proof(JsonNode json, Automaton left, Automaton right) {
    List<Tgf> tgfs = new ArrayList<>();
    for (JsonNode tgf : json.get("tgfs")) {
      String where = "TGF " + tgfs.size();
      Template template =
          new Template(
              resolve(left, tgf.get("left").asText(), where),
              resolve(right, tgf.get("right").asText(), where),
              tgf.get("leftLength").asInt(),
              tgf.get("rightLength").asInt());
      Set<Term> allowed = new HashSet<>(List.of(scope.all(Op.LEFT), scope.all(Op.RIGHT)));
      if (!Automaton.isFinal(template.left())) {
        allowed.add(terms.variable(Op.LEFT_BUFFER, "", template.leftLength()));
      }
      if (!Automaton.isFinal(template.right())) {
        allowed.add(terms.variable(Op.RIGHT_BUFFER, "", template.rightLength()));
      }
      List<Term> exists = new ArrayList<>();
      for (JsonNode index : tgf.path("exists")) {
        exists.add(table.get(index, where));
      }
      for (Term variable : exists) {
        NAMES.require(variable.op == Op.BOUND, where, "exists lists what is no bound variable");
        NAMES.require(allowed.add(variable), where, "exists lists a variable twice");
      }
      Term formula = term(tgf.get("formula"), BOOLEAN, allowed, where);
      tgfs.add(new Tgf(tgfs.size(), template, exists, formula));
    }
    return new Proof(tgfs);
  }

  private Term term(JsonNode index, int sort, Set<Term> allowed, String where) {
    Term term = table.get(index, where);
    if (term.sort != sort) {
      throw SORTS.broken(where, "its term has sort " + term.sort + ", not " + sort);
    }
    scope.require(term, allowed, where);
    return term;
  }

  private static String resolve(Automaton automaton, String state, String where) {
    if (!Automaton.isFinal(state) && !automaton.states().containsKey(state)) {
      throw NAMES.broken(where, "there is no state '" + state + "'");
    }
    return state;
  }

  private static Signature signature(JsonNode json) {
    List<Integer> arguments = json.get("arguments").valueStream().map(JsonNode::asInt).toList();
    return new Signature(arguments, json.get("result").asInt());
  }
}
