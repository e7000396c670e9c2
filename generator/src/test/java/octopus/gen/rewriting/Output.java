package octopus.gen.rewriting;

/** One header of a run, with its one field. */
final class Output {
  static final int UNWRITTEN = -1;

  boolean valid;
  int field = UNWRITTEN;

  /** Whether the field was ever assigned while the header was invalid. */
  private boolean everPrepared;

  /** Whether it was, and the header has not been valid since. */
  private boolean prepared;

  void extract(int value) {
    field = value;
    valid = true;
    prepared = false;
  }

  void write(int value) {
    field = value;
    prepared |= !valid;
    everPrepared |= !valid;
  }

  void setValid(boolean clears) {
    field = clears && !valid ? 0 : field;
    valid = true;
    prepared = false;
  }

  boolean differsAsHeader(Output other) {
    return valid != other.valid || (valid && field != other.field);
  }

  /**
   * Whether a control that made the header valid would see a difference. A field that was prepared
   * and then overwritten in a valid header need not be compared, but may be.
   */
  boolean differsWhenInvalid(Output other, boolean surely) {
    boolean assigned = surely ? prepared || other.prepared : everPrepared || other.everPrepared;
    return !valid && !other.valid && assigned && field != other.field;
  }
}
