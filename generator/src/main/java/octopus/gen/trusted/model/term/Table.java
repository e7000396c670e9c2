package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps one object for each distinct term, numbered in the order of creation. */
final class Table {
  private @Nullable Term[] slots = new Term[1 << 12];
  private int[] hashes = new int[slots.length];
  private int size;

  int size() {
    return size;
  }

  Constant constant(int width, BigInteger value) {
    int hash = mix(width, value.hashCode());
    int slot = first(hash);
    for (; slots[slot] != null; slot = next(slot)) {
      if (hashes[slot] == hash
          && slots[slot] instanceof Constant known
          && known.width() == width
          && known.value().equals(value)) {
        return known;
      }
    }
    return add(slot, hash, new Constant(size, width, value));
  }

  Variable variable(Role role, String name, int width) {
    int hash = mix(mix(width, role.name().hashCode()), name.hashCode());
    int slot = first(hash);
    for (; slots[slot] != null; slot = next(slot)) {
      if (hashes[slot] == hash
          && slots[slot] instanceof Variable known
          && known.width() == width
          && known.role() == role
          && known.name().equals(name)) {
        return known;
      }
    }
    return add(slot, hash, new Variable(size, width, role, name));
  }

  Application application(Operator operator, int width, int low, List<Term> operands) {
    int hash = mix(mix(width, operator.symbol().hashCode()), low);
    for (int i = 0; i < operands.size(); i++) {
      hash = mix(hash, operands.get(i).id());
    }
    int slot = first(hash);
    for (; slots[slot] != null; slot = next(slot)) {
      if (hashes[slot] == hash
          && slots[slot] instanceof Application known
          && known.operator() == operator
          && known.width() == width
          && known.low() == low
          && known.operands().equals(operands)) {
        return known;
      }
    }
    return add(slot, hash, new Application(size, width, operator, List.copyOf(operands), low));
  }

  private static int mix(int hash, int more) {
    return (Integer.rotateLeft(hash, 13) ^ more) * 0x9E3779B1 + 1;
  }

  private int first(int hash) {
    return (hash ^ (hash >>> 15)) & (slots.length - 1);
  }

  private int next(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  private <T extends Term> T add(int slot, int hash, T term) {
    slots[slot] = term;
    hashes[slot] = hash;
    if (++size > slots.length / 2) {
      grow();
    }
    return term;
  }

  private void grow() {
    @Nullable Term[] oldSlots = slots;
    int[] oldHashes = hashes;
    slots = new Term[oldSlots.length * 2];
    hashes = new int[slots.length];
    for (int i = 0; i < oldSlots.length; i++) {
      if (oldSlots[i] != null) {
        int slot = first(oldHashes[i]);
        while (slots[slot] != null) {
          slot = next(slot);
        }
        slots[slot] = oldSlots[i];
        hashes[slot] = oldHashes[i];
      }
    }
  }
}
