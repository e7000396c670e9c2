package octopus.gen.app;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** What a run has to say, both as text for people and as JSON for scripts. */
final class Reply {
  private final Status status;
  private final StringBuilder text = new StringBuilder();
  private final List<String> remarks = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private boolean textOnly;

  Reply(Status status) {
    this.status = status;
    fields.put("status", status.toString());
  }

  /** A successful reply that has no JSON form. */
  static Reply ofText(String text) {
    Reply reply = new Reply(Status.OK);
    reply.text(text);
    reply.textOnly = true;
    return reply;
  }

  static Reply refused(Refusal refusal) {
    Reply reply = new Reply(Status.ERROR);
    reply.remark(refusal);
    reply.fields(fieldsOf(refusal));
    return reply;
  }

  static Reply undecided(String reason) {
    Reply reply = new Reply(Status.UNDECIDED);
    reply.remark("octopus-gen: undecided: " + reason);
    reply.field("message", reason);
    return reply;
  }

  static Map<String, Object> fieldsOf(Refusal refusal) {
    Position position = refusal.position();
    return Json.object(
        "message", String.valueOf(refusal.getMessage()),
        "file", position.file(),
        "line", position.line(),
        "column", position.column(),
        "notes", refusal.notes());
  }

  Status status() {
    return status;
  }

  /** Adds text that is escaped already. */
  void text(String escaped) {
    text.append(escaped);
  }

  /** Adds a line of text, which is escaped here. */
  void line(String line) {
    text.append(Printable.of(line)).append('\n');
  }

  /** Adds a line for standard error, which is printed with or without {@code --json}. */
  void remark(String line) {
    remarks.add(line);
  }

  void remark(Refusal refusal) {
    remark(refusal.position() + ": error: " + refusal.getMessage());
    for (String note : refusal.notes()) {
      remark("  " + note);
    }
  }

  void field(String name, Object value) {
    fields.put(name, value);
  }

  void fields(Map<String, ?> more) {
    fields.putAll(more);
  }

  void time(Map<String, Long> nanosecondsByPhase) {
    Map<String, Object> seconds = new LinkedHashMap<>();
    List<String> parts = new ArrayList<>();
    long total = 0;
    for (Map.Entry<String, Long> phase : nanosecondsByPhase.entrySet()) {
      total += phase.getValue();
      seconds.put(phase.getKey(), seconds(phase.getValue()));
      parts.add(phase.getKey() + " " + seconds(phase.getValue()));
    }
    seconds.put("total", seconds(total));
    field("time", seconds);
    remark("time: " + seconds(total) + " s (" + String.join(", ", parts) + ")");
  }

  void print(Console console, boolean json) {
    console.print(json && !textOnly ? Json.line(fields) : text.toString());
    for (String remark : remarks) {
      console.error(remark);
    }
  }

  private static BigDecimal seconds(long nanoseconds) {
    return BigDecimal.valueOf((nanoseconds + 500_000) / 1_000_000, 3);
  }
}
