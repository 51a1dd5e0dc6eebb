// What a click on a slot does, and how a slot is put into words.
import type { SlotContents } from '../../common/details.ts';
import { runCommand } from '../state/actions.ts';
import { app, type SlotPlace } from '../state/app.svelte.ts';

/** In a quiz it names the page. With a virtual page chosen, it gives that page the slot. Otherwise it inspects. */
export function activateSlot(place: SlotPlace, owner: number | null): void {
  const { chosenPage, selection } = app;
  if (app.view.quiz?.question) app.predictedPage = `P${place.physical}`;
  else if (chosenPage !== null && owner !== chosenPage && !app.view.quiz)
    void runCommand(`alloc ${chosenPage} ${place.slot}`);
  else {
    const again = selection?.kind === 'slot' && selection.physical === place.physical && selection.slot === place.slot;
    app.selection = again ? null : { kind: 'slot', ...place };
    if (app.rightTab !== 'kernel') app.rightTab = 'table';
  }
}

export function describeSlot({ physical, slot, owner, value, origin }: SlotContents): string {
  const holder = owner === null ? 'free' : `V${owner}${origin === null ? '' : ` (${origin})`}, value ${value}`;
  return `P${physical}, slot ${slot}: ${holder}`;
}
