// Reads slots out of a copy of a real page.
import { OCCUPIED, SLOT_BYTES } from '../../common/model.ts';

export interface UsedSlot {
  slot: number;
  /** The virtual page that holds it. */
  owner: number;
  value: number;
}

/** The low 16 bits of each slot: zero if it is free, else OCCUPIED plus the owner. */
export function tagsOf(bytes: Uint8Array, slots: number): Uint16Array {
  const tags = new Uint16Array(slots);
  for (let slot = 0; slot < slots; slot++)
    tags[slot] = bytes[slot * SLOT_BYTES]! | (bytes[slot * SLOT_BYTES + 1]! << 8);
  return tags;
}

export function valueAt(bytes: Uint8Array, slot: number): number {
  const word = new DataView(bytes.buffer, bytes.byteOffset + slot * SLOT_BYTES, SLOT_BYTES);
  return word.getUint16(2, true) + word.getUint32(4, true) * 0x10000;
}

export function usedSlotsOf(bytes: Uint8Array): UsedSlot[] {
  const used: UsedSlot[] = [];
  tagsOf(bytes, bytes.length / SLOT_BYTES).forEach((tag, slot) => {
    if (tag & OCCUPIED) used.push({ slot, owner: tag - OCCUPIED, value: valueAt(bytes, slot) });
  });
  return used;
}
