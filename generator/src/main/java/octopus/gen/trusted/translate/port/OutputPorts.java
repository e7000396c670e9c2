package octopus.gen.trusted.translate.port;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Assembly;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Place;
import org.jspecify.annotations.Nullable;

/** Lists what a parser leaves in its {@code out} and {@code inout} parameters. */
public final class OutputPorts {
  private final Assembly assembly;
  private final Map<Variable, State.Assignment> entry;
  private final List<Port> ports = new ArrayList<>();

  /** The variables that the parser writes anywhere, beyond giving them their first values. */
  private final Set<Variable> touched = new HashSet<>();

  private OutputPorts(Assembly assembly, Map<Variable, State.Assignment> entry) {
    this.assembly = assembly;
    this.entry = entry;
    for (State state : assembly.states()) {
      for (State.Assignment write : state.assignments()) {
        State.Assignment first = entry.get(write.variable());
        if (first == null || !first.value().equals(write.value())) {
          touched.add(write.variable());
        }
      }
    }
  }

  /**
   * The ports of some parameters, which are given by index.
   *
   * @param entry what gives the parameters their first values
   */
  public static List<Port> of(
      Assembly assembly, Map<Variable, State.Assignment> entry, Map<Integer, Place> parameters) {
    OutputPorts found = new OutputPorts(assembly, entry);
    for (Map.Entry<Integer, Place> parameter : parameters.entrySet()) {
      found.add(parameter.getKey(), parameter.getValue());
    }
    return found.ports;
  }

  private void add(int parameter, Place place) {
    List<CellLayout.Cell> cells = CellLayout.cells(place.type());
    List<Term> variables = place.sites().get(0).cells();
    BitSet padding = CellLayout.annotated(place.type(), "padding");
    Port.Header header = null;
    for (int i = 0; i < cells.size(); i++) {
      CellLayout.Cell cell = cells.get(i);
      Variable variable = (Variable) variables.get(i);
      if (cell.use() == CellLayout.Use.VALID) {
        header = new Port.Header(parameter, cell.path(), variable);
        ports.add(header);
      } else if (cell.use() == CellLayout.Use.VALUE) {
        Variable mark = (Variable) variables.get(i + CellLayout.size(cell.type()) - 1);
        ports.add(
            new Port.Field(
                parameter,
                cell.path(),
                SharedInputs.kindOf(cell.type()),
                cell.header() < 0 ? null : header,
                variable,
                cell.type() instanceof Type.Varbit ? (Variable) variables.get(i + 1) : null,
                assembly.needs(mark) ? mark : null,
                new Port.Prefill(
                    assembly.isPrefilled(variable), assembly.initialValues().sourcesOf(variable)),
                assembly.initialValues().of(variable),
                given(variable),
                touched.contains(variable),
                padding.get(i)));
      }
    }
  }

  private @Nullable Term given(Variable variable) {
    State.Assignment first = entry.get(variable);
    return first == null || first.value() instanceof Constant ? null : first.value();
  }
}
