package octopus.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A P4 program in the making, in which each state extracts one header, as a rule of its own name.
 */
final class Program {
  private final StringBuilder types = new StringBuilder();
  private final StringBuilder members = new StringBuilder();
  private final List<String> states = new ArrayList<>();

  /** Begins a program whose parser first goes to the named state. */
  Program(String first) {
    states.add("    state start { transition " + first + "; }\n");
  }

  /** Adds a state that extracts the fields and then goes to the next. */
  void state(String name, String fields, String next) {
    declare(name, fields, "");
    add(name, name, next + ";");
  }

  /** Adds a state that extracts the fields and selects on the one named {@code key}. */
  void state(String name, String fields, List<String> cases) {
    declare(name, fields, "");
    state(name, name, name, cases);
  }

  /** Adds a state that extracts a header that is declared, and selects on the key of another. */
  void state(String name, String extracted, String tested, List<String> cases) {
    add(name, extracted, "select(hdr." + tested + ".key) { " + String.join("; ", cases) + "; }");
  }

  void stack(String name, String fields, int size) {
    declare(name, fields, "[" + size + "]");
  }

  void shuffle(Random random) {
    Collections.shuffle(states, random);
  }

  String text() {
    return """
    #include <core.p4>

    %s
    struct headers_t {
    %s}

    parser Generated(packet_in packet, out headers_t hdr) {
    %s}

    parser Shape(packet_in packet, out headers_t hdr);
    package Device(Shape p);
    Device(Generated()) main;
    """
        .formatted(types, members, String.join("", states));
  }

  private void declare(String name, String fields, String size) {
    types.append("header ").append(name).append("_t { ").append(fields).append(" }\n");
    members.append("    ").append(name).append("_t" + size + " ").append(name).append(";\n");
  }

  private void add(String name, String header, String transition) {
    states.add(
        """
            state %s {
                packet.extract(hdr.%s);
                transition %s
            }
        """
            .formatted(name, header, transition));
  }
}
