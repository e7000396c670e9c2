package octopus.gen.trusted.translate.port;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.translate.type.Type;

/**
 * The entries of value sets, as inputs. Two sets with one name and keys of one width have the same
 * entries, bit for bit, however each key is cut into fields.
 */
public final class SetInputs {
  private final Terms terms;
  private final SharedInputs inputs;
  private final Map<String, Key> partners;
  private final Map<String, Key> used = new LinkedHashMap<>();
  private final Map<String, Integer> sizes = new HashMap<>();

  /** How each name was written. A set that p4c inlines twice is written alike both times. */
  private final Map<String, String> spellings = new HashMap<>();

  /** The name of a set's inputs, and the widths of the fields into which they are cut. */
  public record Key(String name, List<Integer> widths) {
    public int width() {
      int width = 0;
      for (int field : widths) {
        width += field;
      }
      return width;
    }
  }

  /**
   * A field of one entry.
   *
   * @param index of its width in the key
   * @param path within the element type; empty if it is the whole element
   */
  public record Field(Key key, int entry, int index, String path, Type type) {}

  SetInputs(Terms terms, SharedInputs inputs, Map<String, Key> partners) {
    this.terms = terms;
    this.inputs = inputs;
    this.partners = partners;
  }

  /** The name of a set that is declared in a scope with the given prefix. */
  public String declare(Declaration.ValueSet set, String prefix) {
    String name = inputs.names().of(prefix, set.name(), set.annotations());
    String spelling = ControlPlaneNames.written(set.name(), set.annotations());
    String other = spellings.put(name, spelling);
    if (other != null && !other.equals(spelling)) {
      throw new Refusal(
          set.position(),
          "the value sets '" + other + "' and '" + spelling + "' cannot be told apart",
          "rename one of them");
    }
    return name;
  }

  /** The sets that a {@code select} uses, by name. */
  public Map<String, Key> used() {
    return used;
  }

  /** How many entries each of those has. */
  public Map<String, Integer> sizes() {
    return sizes;
  }

  /** Whether an entry is in use. */
  public Term isUsed(Key key, int entry) {
    sizes.put(key.name(), Math.max(entry + 1, sizes.getOrDefault(key.name(), 0)));
    return flag(key, entry, ".$used", ".$used");
  }

  /** Whether an {@code optional} field matches anything. */
  public Term isAny(Field field) {
    String bits = range(top(field), field.key().widths().get(field.index()));
    return flag(field.key(), field.entry(), bits + ".$any", field.path() + ".$any");
  }

  private Term flag(Key key, int entry, String ending, String path) {
    Variable flag = terms.variable(Role.INPUT, name(shared(key), entry) + ending, Term.BOOLEAN);
    return inputs.listed(flag, key.name() + "[" + entry + "]" + path, Type.Simple.BOOL);
  }

  /**
   * Bits that are as wide as a field.
   *
   * @param part empty for its value, and otherwise such as {@code .$mask}
   */
  public Term bits(Field field, String part) {
    Key shared = shared(field.key());
    int high = top(field);
    int low = high - field.key().widths().get(field.index());
    String entry = field.key().name() + "[" + field.entry() + "]";
    List<Term> pieces = new ArrayList<>(1);
    int top = shared.width();
    for (int width : shared.widths()) {
      int bottom = top - width;
      if (bottom < high && top > low) {
        String cut = range(top, width) + part;
        Variable piece = terms.variable(Role.INPUT, name(shared, field.entry()) + cut, width);
        if (top == high && bottom == low) {
          inputs.listed(piece, entry + field.path() + part, field.type());
        } else {
          inputs.listed(piece, entry + cut, new Type.Bits(width, false));
        }
        pieces.add(
            terms.extract(piece, Math.min(top, high) - 1 - bottom, Math.max(bottom, low) - bottom));
      }
      top = bottom;
    }
    return terms.concat(pieces);
  }

  private Key shared(Key own) {
    Key first = used.putIfAbsent(own.name(), own);
    Key shared = partners.getOrDefault(own.name(), first == null ? own : first);
    return shared.width() == own.width() ? shared : new Key(shared.name(), own.widths());
  }

  /** The number of bits in a field and in those after it. */
  private static int top(Field field) {
    List<Integer> widths = field.key().widths();
    return new Key("", widths.subList(field.index(), widths.size())).width();
  }

  private static String range(int top, int width) {
    return "[" + (top - 1) + ":" + (top - width) + "]";
  }

  private static String name(Key key, int entry) {
    return "set." + key.name() + "<" + key.width() + ">[" + entry + "]";
  }
}
