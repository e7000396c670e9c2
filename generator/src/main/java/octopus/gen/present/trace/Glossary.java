package octopus.gen.present.trace;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** A legend, indexed. */
public final class Glossary {
  private final Map<Variable, Legend.Field> fields = new HashMap<>();
  private final Map<Variable, Legend.Header> flags = new HashMap<>();
  private final Map<Variable, String> names = new HashMap<>();
  private final Map<String, Legend.Header> headers = new HashMap<>();
  private final Map<String, List<Legend.Field>> contents = new HashMap<>();
  private final Set<String> extracted = new HashSet<>();
  private final Set<Variable> entries = new HashSet<>();
  private final Map<String, Position> states = new HashMap<>();
  private final Legend legend;

  public Glossary(Automaton automaton) {
    legend = automaton.legend();
    for (Legend.Header header : legend.headers()) {
      flags.put(header.valid(), header);
      headers.put(header.path(), header);
      contents.put(header.path(), new ArrayList<>());
      names.put(header.valid(), header.path() + ".isValid()");
    }
    Set<String> paths = new HashSet<>();
    for (Legend.Field field : legend.fields()) {
      paths.add(field.path());
      fields.put(field.value(), field);
      // The translation numbers the locals of one name, and the source does not.
      names.put(field.value(), field.path().replaceAll("#\\d+", ""));
      if (field.header() != null) {
        fieldsOf(field.header()).add(field);
      }
    }
    for (Legend.Input input : legend.inputs()) {
      names.putIfAbsent(input.variable(), input.path());
      if (input.path().contains("[") && !paths.contains(input.path())) {
        entries.add(input.variable());
      }
    }
    for (Variable index : legend.indices()) {
      names.put(index, index.name().replace("$next", "nextIndex"));
    }
    for (State state : automaton.states()) {
      extracted.add(anyElement(state.origin().reads()));
      states.putIfAbsent(state.origin().state(), state.origin().position());
    }
  }

  /** What the source calls a variable; null for one that the translation made up. */
  public @Nullable String of(Variable variable) {
    return names.get(variable);
  }

  /**
   * What a sentence calls a variable; null for a temporary. The state of an extern goes by the name
   * of its instance.
   */
  @Nullable String described(Variable variable) {
    String name = variable.name();
    if (names.containsKey(variable)) {
      return names.get(variable);
    }
    int own = name.indexOf(".$");
    if (isLength(variable) || own < 0) {
      return own < 0 ? null : "the length";
    }
    return states.containsKey(name.substring(0, own)) ? null : name.substring(0, own);
  }

  public Legend.@Nullable Field field(Term term) {
    return term instanceof Variable variable ? fields.get(variable) : null;
  }

  /** The header whose validity a term is. */
  public Legend.@Nullable Header flagged(Term term) {
    return term instanceof Variable variable ? flags.get(variable) : null;
  }

  public Legend.@Nullable Header header(String path) {
    return headers.get(path);
  }

  List<Legend.Field> fieldsOf(Legend.Header header) {
    return requireNonNull(contents.get(header.path()));
  }

  public boolean hasState(String name) {
    return states.containsKey(name);
  }

  /** Whether a visit is at the beginning of its state. */
  boolean begins(Hop hop) {
    return hop.position().equals(states.get(hop.state()));
  }

  /** Whether some state reads the packet into this header, or into any of its stack. */
  public boolean extracts(String path) {
    return extracted.contains(anyElement(path));
  }

  /** A path with nothing to tell one element of a stack from another. */
  private static String anyElement(String path) {
    StringBuilder general = new StringBuilder();
    int depth = 0;
    for (char c : (path + ".").replace(".next.", "[].").toCharArray()) {
      depth -= c == ']' ? 1 : 0;
      if (depth == 0) {
        general.append(c);
      }
      depth += c == '[' ? 1 : 0;
    }
    return general.toString();
  }

  /** Whether an input is a part of an entry of a value set, whose path is like {@code set[0].x}. */
  public boolean isEntry(Variable input) {
    return entries.contains(input);
  }

  /** The value set that an input is a part of an entry of. */
  public String valueSet(Variable entry) {
    String path = requireNonNull(names.get(entry));
    return path.substring(0, path.indexOf('['));
  }

  /** Whether an input says that an entry of a value set is in use. */
  public boolean isEntryFlag(Variable input) {
    return isEntry(input) && requireNonNull(names.get(input)).endsWith(".$used");
  }

  public boolean isIndex(Variable variable) {
    return legend.indices().contains(variable);
  }

  /** Whether a temporary holds the computed length of an extract or an advance. */
  public static boolean isLength(Variable variable) {
    return variable.name().contains(".$remaining");
  }

  /** Whether an input is some of the bytes that Tofino puts before a frame. */
  public static boolean isChips(Variable variable) {
    return variable.role() == Role.INPUT && variable.name().startsWith("wire.");
  }

  /** The names of the values of an error or a plain enum, whose codes mean nothing to a reader. */
  public Map<BigInteger, String> members(Term term) {
    return term instanceof Variable variable
        ? legend.names().getOrDefault(variable, Map.of())
        : Map.of();
  }

  /** A value of a term as the source would write it. */
  public String value(Term term, BigInteger value) {
    if (term.equals(legend.error()) && legend.errors().containsKey(value)) {
      return legend.errors().get(value);
    }
    String member = members(term).get(value);
    if (member != null) {
      return member;
    }
    boolean counts = term instanceof Variable variable && isIndex(variable);
    return counts ? value.toString() : Printable.value(value, term.width());
  }
}
