package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Fact;
import octopus.gen.present.explain.Explanation.Field;
import octopus.gen.present.explain.Explanation.Hop;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Span;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Differences for scripts. The names here are promised, and the manual lists them. */
final class JsonForm {
  private JsonForm() {}

  static Map<String, Object> of(Differences differences) {
    return new Json()
        .with("differences", each(differences.list(), JsonForm::difference))
        .with("onlyWhenTruncated", differences.onlyWhenTruncated())
        .fields;
  }

  private static Json difference(Explanation it) {
    return new Json()
        .with("summary", it.summary())
        .with("packet", it.packet().hex())
        .with("bits", it.packet().length())
        .with("left", trail(it.left()).fields)
        .with("right", trail(it.right()).fields)
        .with("outputs", each(it.mismatches(), JsonForm::mismatch))
        .with("dependsOn", each(it.dependences(), JsonForm::dependence))
        .with("suggestions", each(it.suggestions(), JsonForm::suggestion));
  }

  private static Json trail(Trail it) {
    return new Json()
        .with("accepted", it.accepted())
        .with("error", it.error())
        .with("consumed", it.consumed())
        .with("path", each(it.hops(), JsonForm::hop))
        .with("reads", each(it.spans(), JsonForm::span))
        .with("parting", each(it.turns(), JsonForm::turn));
  }

  private static Json hop(Hop it) {
    return new Json().with("state", it.state()).at(it.position()).with("offset", it.offset());
  }

  private static Json span(Span it) {
    return new Json()
        .with("name", it.name())
        .at(it.position())
        .with("offset", it.offset())
        .with("bits", it.length())
        .with("consumed", it.consumed())
        .with("fields", each(it.fields(), JsonForm::field));
  }

  private static Json field(Field it) {
    return new Json()
        .with("name", it.name())
        .with("offset", it.offset())
        .with("bits", it.length())
        .with("value", it.value());
  }

  private static Json turn(Turn it) {
    return new Json()
        .with("state", it.state())
        .at(it.position())
        .with("action", it.action())
        .with("values", each(it.facts(), JsonForm::fact));
  }

  private static Json fact(Fact it) {
    return new Json().with("name", it.name()).with("value", it.value()).at(it.written());
  }

  private static Json mismatch(Mismatch it) {
    Json json = new Json();
    for (Side side : Side.values()) {
      Output output = it.of(side);
      if (output != null) {
        json.with(side.toString(), output(output).fields);
      }
    }
    return json;
  }

  private static Json output(Output it) {
    return new Json()
        .with("name", it.path())
        .with("value", it.value())
        .at(it.written())
        .with("from", each(it.from(), JsonForm::fact));
  }

  private static Json dependence(Dependence it) {
    String kind =
        switch (it.kind()) {
          case INPUT -> "input";
          case VALUE_SET -> "valueSet";
          case UNINITIALISED -> "uninitialised";
          case EXTERN -> "extern";
        };
    return new Json()
        .with("kind", kind)
        .with("side", it.side().toString())
        .with("name", it.name())
        .with("value", it.value())
        .at(it.read());
  }

  private static Json suggestion(Suggestion it) {
    return new Json().with("option", it.option()).with("value", it.value());
  }

  private static <T> List<Map<String, Object>> each(List<T> items, Function<T, Json> form) {
    List<Map<String, Object>> array = new ArrayList<>();
    for (T item : items) {
      array.add(form.apply(item).fields);
    }
    return array;
  }

  /** An object whose fields keep their order. */
  private static final class Json {
    final Map<String, Object> fields = new LinkedHashMap<>();

    Json with(String name, Object value) {
      fields.put(name, value);
      return this;
    }

    Json at(@Nullable Position position) {
      return position == null ? this : with("file", position.file()).with("line", position.line());
    }
  }
}
