package octopus.gen.app.session;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.app.output.Console;
import octopus.gen.app.output.Json;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** What a run has to say, both as text for people and as JSON for scripts. */
public final class Reply {
  @JsonPropertyOrder({"status", "fields", "time"})
  record Envelope(
      Status status, @JsonUnwrapped Record fields, @Nullable Map<String, BigDecimal> time) {}

  private final Status status;
  private final StringBuilder text = new StringBuilder();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable Record fields;
  private @Nullable Map<String, BigDecimal> time;

  public Reply(Status status) {
    this.status = status;
  }

  /** A successful reply that has no JSON form. */
  public static Reply ofText(String text) {
    Reply reply = new Reply(Status.OK);
    reply.text(text);
    return reply;
  }

  public static Reply refused(Refusal refusal) {
    Reply reply = new Reply(Status.ERROR);
    reply.remark(refusal);
    reply.fields(Failure.of(refusal));
    return reply;
  }

  public static Reply undecided(String reason) {
    Reply reply = new Reply(Status.UNDECIDED);
    reply.remark("octopus-gen: undecided: " + reason);
    reply.fields(Failure.of(reason));
    return reply;
  }

  public Status status() {
    return status;
  }

  /** Adds text that is escaped already. */
  public void text(String escaped) {
    text.append(escaped);
  }

  /** Adds the text of a part that was put into words earlier. */
  public void text(Reply part) {
    text.append(part.text);
  }

  /** Adds a line of text, which is escaped here. */
  public void line(String line) {
    text.append(Printable.of(line)).append('\n');
  }

  /** Adds a line for standard error, which is printed with or without {@code --json}. */
  public void remark(String line) {
    remarks.add(line);
  }

  public void remark(Refusal refusal) {
    remark(refusal.position() + ": error: " + refusal.getMessage());
    for (String note : refusal.notes()) {
      remark("  " + note);
    }
  }

  public void warn(List<String> warnings) {
    for (String warning : warnings) {
      remark("octopus-gen: warning: " + warning);
    }
  }

  /** Sets the JSON form: the record's components follow {@code status}. */
  public void fields(Record fields) {
    this.fields = fields;
  }

  public void time(Map<String, Long> nanosecondsByPhase) {
    time = new LinkedHashMap<>();
    List<String> parts = new ArrayList<>();
    long total = 0;
    for (Map.Entry<String, Long> phase : nanosecondsByPhase.entrySet()) {
      total += phase.getValue();
      time.put(phase.getKey(), seconds(phase.getValue()));
      parts.add(phase.getKey() + " " + seconds(phase.getValue()));
    }
    time.put("total", seconds(total));
    remark("time: " + seconds(total) + " s (" + String.join(", ", parts) + ")");
  }

  public void print(Console console) {
    console.print(
        console.isJson() && fields != null
            ? Json.line(new Envelope(status, fields, time))
            : text.toString());
    for (String remark : remarks) {
      console.error(remark);
    }
  }

  private static BigDecimal seconds(long nanoseconds) {
    return BigDecimal.valueOf((nanoseconds + 500_000) / 1_000_000, 3);
  }
}
