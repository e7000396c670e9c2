package octopus.gen.app.session;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** For scripts: why there is no verdict, and for an error its place and the way out. */
public record Failure(
    String message,
    @Nullable String file,
    @Nullable Integer line,
    @Nullable Integer column,
    @Nullable List<String> notes) {

  public static Failure of(@Nullable String message) {
    return new Failure(String.valueOf(message), null, null, null, null);
  }

  public static Failure of(Refusal refusal) {
    Position at = refusal.position();
    String message = String.valueOf(refusal.getMessage());
    return new Failure(message, at.file(), at.line(), at.column(), refusal.notes());
  }
}
