package octopus.benchmark.maker;

/**
 * A part of a parser, as P4. In its text {@code $} stands for its own prefix. It begins in the
 * state {@code $start}, and goes on to {@code NEXT}.
 *
 * @param name its kind, and how it is written
 * @param rejections two ways to write a section leave the same behind on a packet that they reject
 *     if they have the same text here
 */
record Section(String name, Declarations declarations, String states, String rejections) {
  /** What stands outside the states: at the top, in the headers, in the metadata, in the parser. */
  record Declarations(String types, String headers, String metadata, String locals) {}

  Section(String name, Declarations declarations, String states) {
    this(name, declarations, states, "");
  }
}
