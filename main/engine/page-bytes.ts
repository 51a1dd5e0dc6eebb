// Reads slots out of a copy of a real page.
import { BANK_PAGES, bankOfPhysical, FREE, OCCUPIED, SLOT_BYTES } from '../../common/model.ts';

export interface UsedSlot {
  slot: number;
  /** The virtual page that holds it. */
  owner: number;
  value: number;
}

/** The virtual page that holds each slot, or FREE. The word names it within the physical page's bank. */
export function ownersOf(bytes: Uint8Array, physical: number, slots: number): Int32Array {
  const first = bankOfPhysical(physical) * BANK_PAGES;
  const owners = new Int32Array(slots);
  for (let slot = 0; slot < slots; slot++) {
    const tag = bytes[slot * SLOT_BYTES]! | (bytes[slot * SLOT_BYTES + 1]! << 8);
    owners[slot] = tag & OCCUPIED ? first + tag - OCCUPIED : FREE;
  }
  return owners;
}

export function valueAt(bytes: Uint8Array, slot: number): number {
  const word = new DataView(bytes.buffer, bytes.byteOffset + slot * SLOT_BYTES, SLOT_BYTES);
  return word.getUint16(2, true) + word.getUint32(4, true) * 0x10000;
}

export function usedSlotsOf(bytes: Uint8Array, physical: number): UsedSlot[] {
  const used: UsedSlot[] = [];
  ownersOf(bytes, physical, bytes.length / SLOT_BYTES).forEach((owner, slot) => {
    if (owner !== FREE) used.push({ slot, owner, value: valueAt(bytes, slot) });
  });
  return used;
}
