package octopus.gen.rewriting;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import octopus.gen.rewriting.Model.Case;
import octopus.gen.rewriting.Model.State;
import octopus.gen.rewriting.Model.Step;
import octopus.gen.rewriting.Model.Value;

/** Writes a model as a P4 program. */
final class Source {
  private static final String PROGRAM =
      """
      #include <core.p4>
      error { Equal }
      header Bits1 { bit<1> f; }
      header Bits2 { bit<2> f; }
      header Bits3 { bit<3> f; }
      header Bits4 { bit<4> f; }
      extern bit<4> draw(in bit<4> argument);
      extern void note(in bit<4> argument);
      struct Headers { Bits2 h0; Bits2 h1; Bits2[2] stack; }
      struct Registers { bit<4> r0; bit<4> r1; bit<4> r2; %s }
      %s
      parser P(packet_in packet, out Headers hdr, out Registers meta) {
        value_set<bit<4>>(1) set0;
        value_set<bit<4>>(1) set1;
        state start { meta = {0, 0, 0, ...}; transition s0; }
      %s}
      parser Front(packet_in packet, out Headers hdr, out Registers meta);
      package Top(Front front);
      Top(P()) main;
      """;

  private static final String SUB_PARSER =
      """
      parser %s(packet_in packet, inout Headers hdr, inout Registers meta) {
        state start { %s transition accept; }
      }
      """;

  private final StringBuilder subParsers = new StringBuilder();
  private final boolean watched;
  private int names;

  private Source(boolean watched) {
    this.watched = watched;
  }

  static String of(Model model) {
    return of(model, false);
  }

  /**
   * The same program with two more outputs for each single header: {@code meta.ever}, whether its
   * field was assigned while it was invalid, and {@code meta.still}, whether it also has not been
   * valid since.
   */
  static String watched(Model model) {
    return of(model, true);
  }

  private static String of(Model model, boolean watched) {
    Source source = new Source(watched);
    String states =
        IntStream.range(0, model.states().size())
            .mapToObj(index -> source.state(index, model.states().get(index)))
            .collect(joining());
    return PROGRAM.formatted(
        watched ? "bool[2] ever; bool[2] still;" : "", source.subParsers, states);
  }

  private String state(int index, State state) {
    String transition =
        state.isDirect()
            ? target(state.cases().get(0).target()) + ";"
            : "select(%s) { %s }"
                .formatted(
                    value(state.key()),
                    state.cases().stream().map(Source::selectCase).collect(joining(" ")));
    return "  state s%s {\n    %s\n    transition %s\n  }\n"
        .formatted(index, steps(state.steps()), transition);
  }

  private static String selectCase(Case each) {
    String keyset =
        switch (each.match()) {
          case SET -> "set" + each.first();
          case RANGE -> each.first() + " .. " + each.second();
          case MASK -> each.first() + (each.second() == 15 ? "" : " &&& " + each.second());
        };
    return (each.isDefault() ? "default" : keyset) + ": " + target(each.target()) + ";";
  }

  private static String target(int index) {
    return index == Model.ACCEPT ? "accept" : index == Model.REJECT ? "reject" : "s" + index;
  }

  private String steps(List<Step> steps) {
    return steps.stream()
        .map(step -> step(step) + (watched ? watch(step) : ""))
        .collect(joining("\n    "));
  }

  private static String watch(Step step) {
    if (step instanceof Model.Write write) {
      return "if (!hdr.h%1$s.isValid()) { meta.ever[%1$s] = true; meta.still[%1$s] = true; }"
          .formatted(write.header());
    } else if (step instanceof Model.Extract extract && extract.header() < Model.HEADERS) {
      return "meta.still[" + extract.header() + "] = false;";
    } else if (step instanceof Model.SetValidity change && change.valid()) {
      return "meta.still[" + change.header() + "] = false;";
    }
    return "";
  }

  private String step(Step step) {
    if (step instanceof Model.Read read) {
      return read(read);
    } else if (step instanceof Model.Peek peek) {
      return set(peek.register(), "packet.lookahead<bit<" + peek.width() + ">>()");
    } else if (step instanceof Model.Skip skip) {
      return "packet.advance(" + skip.width() + ");";
    } else if (step instanceof Model.SkipBy skip) {
      return "packet.advance((bit<32>) meta.r" + skip.register() + "[1:0]);";
    } else if (step instanceof Model.Extract extract) {
      boolean stack = extract.header() == Model.HEADERS;
      String header = "hdr.h" + extract.header();
      return "packet.extract(%s); ".formatted(stack ? "hdr.stack.next" : header)
          + set(extract.register(), (stack ? "hdr.stack.last" : header) + ".f");
    } else if (step instanceof Model.Assign assign) {
      return set(assign.register(), value(assign.value()));
    } else if (step instanceof Model.Draw draw) {
      return set(draw.register(), "draw(" + value(draw.argument()) + ")");
    } else if (step instanceof Model.Note note) {
      return "note(" + value(note.argument()) + ");";
    } else if (step instanceof Model.Write write) {
      return "hdr.h%s.f = (bit<2>) %s;".formatted(write.header(), value(write.value()));
    } else if (step instanceof Model.SetValidity change) {
      return "hdr.h" + change.header() + (change.valid() ? ".setValid();" : ".setInvalid();");
    } else if (step instanceof Model.Verify verify) {
      return "verify(%s != %s, error.Equal);"
          .formatted(value(verify.left()), value(verify.right()));
    } else if (step instanceof Model.When when) {
      return "if (%s < %s) { %s }"
          .formatted(value(when.left()), value(when.right()), steps(when.steps()));
    }
    String name = "Sub" + names++;
    String body = steps(((Model.Apply) step).steps());
    subParsers.append(SUB_PARSER.formatted(name, body));
    return name + ".apply(packet, hdr, meta);";
  }

  private String read(Model.Read read) {
    StringBuilder extracts = new StringBuilder();
    StringBuilder joined = new StringBuilder();
    for (int width : read.pieces()) {
      String name = "t" + names++;
      extracts.append("Bits%s %s; packet.extract(%s); ".formatted(width, name, name));
      joined.append(joined.isEmpty() ? "" : " ++ ").append(name).append(".f");
    }
    return extracts + set(read.register(), "(" + joined + ")");
  }

  private static String set(int register, String value) {
    return "meta.r" + register + " = (bit<4>) " + value + ";";
  }

  private static String value(Value value) {
    if (value instanceof Model.Operation operation) {
      return "(%s %s %s)"
          .formatted(value(operation.left()), operation.operator(), value(operation.right()));
    }
    return value instanceof Model.Register register
        ? "meta.r" + register.index()
        : "4w" + ((Model.Constant) value).value();
  }
}
