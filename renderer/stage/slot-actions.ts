// What a click on a slot does, and how a slot is put into words.
import type { SlotContents } from '../../common/details.ts';
import { runCommand } from '../state/actions.ts';
import { app, type SlotPlace } from '../state/app.svelte.ts';

/** The virtual page that a click would give this slot to, if any. */
export function recipientOf(owner: number | null): number | null {
  return owner === app.chosenPage || app.view.quiz ? null : app.chosenPage;
}

/** In a quiz it names the page. With a virtual page chosen, it gives that page the slot. Otherwise it inspects. */
export function activateSlot(place: SlotPlace, owner: number | null): void {
  const recipient = recipientOf(owner);
  if (app.view.quiz?.question) app.predictedPage = `P${place.physical}`;
  else if (recipient === null) app.selectSlot(place);
  else void runCommand(`alloc ${recipient} ${place.slot}`);
}

export function describeSlot({ physical, slot, owner, value, origin }: SlotContents): string {
  const holder = owner === null ? 'free' : `V${owner}${origin === null ? '' : ` (${origin})`}, value ${value}`;
  return `P${physical}, slot ${slot}: ${holder}`;
}
