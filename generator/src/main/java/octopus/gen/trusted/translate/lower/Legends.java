package octopus.gen.trusted.translate.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Assembly;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.extern.ParserPriority;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/** Says what the variables that an automaton keeps stand for in the source. */
final class Legends {
  private final Codes codes;
  private final Assembly assembly;
  private final List<Legend.Header> headers = new ArrayList<>();
  private final List<Legend.Field> fields = new ArrayList<>();
  private final List<Variable> indices = new ArrayList<>();
  private final Map<Variable, Map<BigInteger, String>> names = new LinkedHashMap<>();

  private Legends(Codes codes, Assembly assembly) {
    this.codes = codes;
    this.assembly = assembly;
  }

  static Legend of(
      StoreBuilder store,
      Codes codes,
      SharedInputs inputs,
      Assembly assembly,
      @Nullable Variable priority) {
    Legends legends = new Legends(codes, assembly);
    for (StoreBuilder.Declared declared : store.declared()) {
      legends.add(declared);
    }
    for (Map.Entry<Variable, Type> input : inputs.types().entrySet()) {
      legends.addNames(input.getKey(), input.getValue());
    }
    if (priority != null) {
      legends.fields.add(new Legend.Field(ParserPriority.PATH, priority, null, null, null, true));
      legends.names.put(priority, ParserPriority.names());
    }
    return new Legend(
        legends.headers,
        legends.fields,
        inputs.legend(),
        legends.indices,
        store.error,
        assembly.keeps(store.offset) ? store.offset : null,
        codes.errors(),
        legends.names);
  }

  private void add(StoreBuilder.Declared declared) {
    boolean output = declared.owner() == StoreBuilder.Owner.OUTPUT;
    Legend.Header header = null;
    for (int i = 0; i < declared.cells().size(); i++) {
      CellLayout.Cell cell = declared.cells().get(i);
      Variable variable = declared.variables().get(i);
      boolean kept = assembly.keeps(variable);
      if (cell.use() == CellLayout.Use.VALID) {
        header = kept ? new Legend.Header(declared.path() + cell.path(), variable, output) : null;
        if (header != null) {
          headers.add(header);
        }
      } else if (kept && cell.use() == CellLayout.Use.NEXT) {
        indices.add(variable);
      } else if (kept && cell.use() == CellLayout.Use.VALUE) {
        Variable length = declared.variables().get(i + 1);
        Variable mark = declared.variables().get(i + CellLayout.size(cell.type()) - 1);
        fields.add(
            new Legend.Field(
                declared.path() + cell.path(),
                variable,
                cell.header() < 0 ? null : header,
                assembly.needs(mark) ? mark : null,
                cell.type() instanceof Type.Varbit && assembly.keeps(length) ? length : null,
                output));
        addNames(variable, cell.type());
      }
    }
  }

  private void addNames(Variable variable, Type type) {
    Map<BigInteger, String> members = codes.namesOf(type);
    if (members != null) {
      names.put(variable, members);
    }
  }
}
