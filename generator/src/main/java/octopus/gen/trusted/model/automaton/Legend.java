package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What an automaton's variables stand for in the source. It serves reports and guides the search;
 * no verdict depends on it.
 *
 * @param headers every header in the store, in the order of declaration
 * @param fields every field and scalar variable in the store, in the order of declaration
 * @param inputs every input of the parser, read or not
 * @param indices the variables that hold a stack's next index
 * @param error the parser error of a run that does not accept; null if the automaton has none
 * @param offset how many bits lie before the payload; null if the parser can reject a packet only
 *     by running out of it
 * @param errors the name of each value of the error type
 * @param names for each field or input that is an error or a plain enum, the names of its values
 */
public record Legend(
    List<Header> headers,
    List<Field> fields,
    List<Input> inputs,
    List<Variable> indices,
    @Nullable Variable error,
    @Nullable Variable offset,
    Map<BigInteger, String> errors,
    Map<Variable, Map<BigInteger, String>> names) {

  /** For an automaton that did not come from P4. */
  public static final Legend NONE =
      new Legend(List.of(), List.of(), List.of(), List.of(), null, null, Map.of(), Map.of());

  /** The name of the parser error that a run ended with. */
  public String errorOf(Run run) {
    if (run.truncated()) {
      return "PacketTooShort";
    }
    if (run.accepted() || error == null) {
      return "NoError";
    }
    BigInteger code = run.values().getOrDefault(error, BigInteger.ZERO);
    return errors.getOrDefault(code, "error " + code);
  }

  /** How many bits lie before the payload. A length that is refused is consumed, but is payload. */
  public int payload(Run run) {
    return run.accepted() || run.truncated() || offset == null
        ? run.consumed()
        : run.values().getOrDefault(offset, BigInteger.ZERO).intValue();
  }

  /**
   * A header, by its path as the source writes it, such as {@code hdr.vlan[0]}.
   *
   * @param output whether it is part of an {@code out} or {@code inout} parameter
   */
  public record Header(String path, Variable valid, boolean output) {}

  /**
   * A field or a scalar variable.
   *
   * @param header the header that it is part of, if any
   * @param written whether it has been given a value; null where that is not tracked
   * @param length for a varbit, how many bits it holds; they are the low bits of {@code value}
   * @param output whether it is part of an {@code out} or {@code inout} parameter
   */
  public record Field(
      String path,
      Variable value,
      @Nullable Header header,
      @Nullable Variable written,
      @Nullable Variable length,
      boolean output) {}

  /** An input, by this side's name for it: {@code meta.port}, or a part of a value set's entry. */
  public record Input(String path, Variable variable) {
    /** The path of the packet's length in bytes. */
    public static final String LENGTH = "length()";
  }
}
