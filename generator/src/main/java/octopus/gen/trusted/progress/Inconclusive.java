package octopus.gen.trusted.progress;

/** No limit is at fault: whether the claim holds depends on what an extern with no model does. */
public final class Inconclusive extends Stopped {
  public Inconclusive(String reason) {
    super(reason);
  }
}
