package octopus.gen.trusted.model.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** The bytes of a certificate. They depend on nothing but the arguments. */
public final class Certificate {
  private final Problem problem;
  private final Terms terms;
  private final TermTable table;
  private final JsonGenerator json;

  private Certificate(Problem problem, JsonGenerator json) {
    this.problem = problem;
    this.terms = problem.terms();
    this.table = new TermTable(terms);
    this.json = json;
  }

  public static byte[] of(
      Problem problem,
      Evidence evidence,
      Provenance left,
      Provenance right,
      String producerVersion) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
      json.setPrettyPrinter(new Layout());
      new Certificate(problem, json).write(evidence, left, right, producerVersion);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The terms come last, since writing the rest is what numbers them. */
  private void write(Evidence evidence, Provenance left, Provenance right, String producerVersion)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("format", "octopus-certificate");
    json.writeNumberField("version", appliesFunctions() ? 2 : 1);
    json.writeObjectFieldStart("producer");
    json.writeStringField("name", "octopus-gen");
    json.writeStringField("version", producerVersion);
    json.writeEndObject();
    writeAutomaton(problem.left(), left);
    writeAutomaton(problem.right(), right);
    writeClaim(problem.claim());
    if (evidence instanceof Evidence.Proof proof) {
      writeProof(proof);
    } else {
      writeCounterexample((Evidence.Counterexample) evidence);
    }
    writeSorts("inputs", table.inputs());
    if (!table.functions().isEmpty()) {
      writeFunctions();
    }
    json.writeArrayFieldStart("terms");
    table.write(json);
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** Only the automata bring a function in: claims read the stores. */
  private boolean appliesFunctions() {
    return Stream.of(problem.left(), problem.right())
        .flatMap(automaton -> automaton.states().stream())
        .flatMap(
            state ->
                Stream.concat(
                    state.assignments().stream().map(State.Assignment::value),
                    state.branches().stream().map(State.Branch::guard)))
        .anyMatch(term -> !terms.functions(term).isEmpty());
  }

  private void writeFunctions() throws IOException {
    json.writeObjectFieldStart("functions");
    for (Map.Entry<String, Term> function : table.functions().entrySet()) {
      json.writeObjectFieldStart(function.getKey());
      json.writeArrayFieldStart("arguments");
      for (Term argument : TermTable.argumentsOf(function.getValue())) {
        json.writeNumber(argument.width());
      }
      json.writeEndArray();
      json.writeNumberField("result", function.getValue().width());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void writeAutomaton(Automaton automaton, Provenance provenance) throws IOException {
    json.writeObjectFieldStart(automaton.side().toString());
    json.writeStringField("parser", automaton.parser());
    if (provenance.revision() != null) {
      json.writeStringField("revision", provenance.revision());
    }
    Map<String, String> paths = new HashMap<>();
    json.writeArrayFieldStart("sources");
    for (Provenance.File file : provenance.files()) {
      paths.put(file.name(), file.path());
      json.writeStartObject();
      json.writeStringField("path", file.path());
      json.writeStringField("sha256", file.sha256());
      if (file.builtIn()) {
        json.writeBooleanField("builtIn", true);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("defines");
    for (String define : provenance.defines()) {
      json.writeString(define);
    }
    json.writeEndArray();
    writeSorts("store", automaton.store());
    json.writeStringField("start", automaton.nameOf(Automaton.START));
    json.writeArrayFieldStart("states");
    for (State state : automaton.states()) {
      writeState(automaton, state, paths.get(state.origin().position().file()));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeSorts(String field, List<Variable> variables) throws IOException {
    json.writeObjectFieldStart(field);
    for (Variable variable : variables) {
      json.writeNumberField(variable.name(), variable.width());
    }
    json.writeEndObject();
  }

  private void writeState(Automaton automaton, State state, @Nullable String file)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", state.name());
    if (file != null && state.origin().position().line() > 0) {
      json.writeStringField("file", file);
      json.writeNumberField("line", state.origin().position().line());
    }
    json.writeNumberField("needs", state.needs());
    json.writeNumberField("consumes", state.consumes());
    List<State.Assignment> assignments = state.assignments();
    if (!state.choices().isEmpty()) {
      ChosenBits chosen = new ChosenBits(state);
      json.writeNumberField("chooses", chosen.width());
      assignments = chosen.assignments(terms);
    }
    json.writeObjectFieldStart("assign");
    for (State.Assignment assignment : assignments) {
      json.writeNumberField(assignment.variable().name(), table.indexOf(assignment.value()));
    }
    json.writeEndObject();
    json.writeArrayFieldStart("branches");
    for (State.Branch branch : state.branches()) {
      json.writeStartObject();
      json.writeNumberField("when", table.indexOf(branch.guard()));
      json.writeStringField("to", automaton.nameOf(branch.target()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeClaim(Claim claim) throws IOException {
    json.writeObjectFieldStart("claim");
    writeFormula("assume", claim.assume());
    writeFormula("bothAccept", claim.bothAccept());
    writeFormula("bothReject", claim.bothReject());
    writeFormula("disagree", claim.disagree());
    json.writeArrayFieldStart("options");
    for (Claim.Option option : claim.options()) {
      json.writeStartObject();
      json.writeStringField("name", option.name());
      json.writeStringField("value", option.value());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("notCompared");
    for (Claim.Omission omission : claim.notCompared()) {
      json.writeStartObject();
      json.writeStringField("path", omission.path());
      json.writeStringField("reason", omission.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeFormula(String field, @Nullable Term formula) throws IOException {
    if (formula != null) {
      json.writeNumberField(field, table.indexOf(formula));
    }
  }

  private void writeProof(Evidence.Proof proof) throws IOException {
    json.writeObjectFieldStart("proof");
    json.writeArrayFieldStart("tgfs");
    for (Evidence.Tgf tgf : proof.tgfs()) {
      json.writeStartObject();
      json.writeStringField("left", problem.left().nameOf(tgf.template().left()));
      json.writeStringField("right", problem.right().nameOf(tgf.template().right()));
      json.writeNumberField("leftLength", tgf.template().leftLength());
      json.writeNumberField("rightLength", tgf.template().rightLength());
      if (!tgf.exists().isEmpty()) {
        json.writeArrayFieldStart("exists");
        for (Variable bound : tgf.exists()) {
          json.writeNumber(table.indexOf(bound));
        }
        json.writeEndArray();
      }
      json.writeNumberField("formula", table.conjunction(tgf.facts()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeCounterexample(Evidence.Counterexample counterexample) throws IOException {
    json.writeObjectFieldStart("counterexample");
    json.writeStringField("packet", counterexample.packet().hex());
    json.writeNumberField("length", counterexample.packet().length());
    writeValues("inputs", table.inputs(), counterexample.initial());
    for (Side side : Side.values()) {
      Automaton automaton = problem.side(side);
      json.writeObjectFieldStart(side.toString());
      writeValues("store", automaton.store(), counterexample.initial());
      json.writeArrayFieldStart("path");
      for (Run.Firing firing : counterexample.run(side).path()) {
        json.writeStartObject();
        json.writeStringField("state", automaton.nameOf(firing.state()));
        BigInteger chosen = new ChosenBits(automaton.state(firing.state())).value(firing.chosen());
        if (chosen.signum() != 0) {
          json.writeStringField("chosen", chosen.toString(16));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeStringField("end", automaton.nameOf(counterexample.run(side).end()));
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void writeValues(String field, List<Variable> variables, Map<Variable, BigInteger> values)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Variable variable : variables) {
      BigInteger value = values.get(variable);
      if (value != null) {
        json.writeStringField(variable.name(), value.toString(16));
      }
    }
    json.writeEndObject();
  }
}
