package octopus.gen.present.wire;

import java.math.BigInteger;

/** A header in a draft, at an offset in bits. */
record Layer(Draft draft, Protocol protocol, int offset) {
  /** Where its fixed part ends. */
  int end() {
    return offset + protocol.length();
  }

  int offsetOf(String field) {
    return offset + protocol.slot(field).offset();
  }

  int get(String field) {
    return draft.get(offsetOf(field), protocol.slot(field).width()).intValue();
  }

  /** Whether the field has the value, after writing it if the draft allows that. */
  boolean set(String field, BigInteger value) {
    boolean summed = protocol == Protocol.IPV4 && !field.equals("checksum");
    int checksum = summed ? offsetOf("checksum") : -1;
    return draft.set(offsetOf(field), protocol.slot(field).width(), value, checksum);
  }

  /** A search that had a sum to satisfy leaves any values in fields that are usually zero. */
  void clear(String... fields) {
    for (String field : fields) {
      set(field, 0);
    }
  }

  boolean set(String field, long value) {
    return set(field, BigInteger.valueOf(value));
  }
}
