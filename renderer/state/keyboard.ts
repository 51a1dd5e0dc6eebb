import { ACTIONS, keysOf, worksWhileTyping, type ActionId } from '../../common/actions.ts';
import { isAvailable, perform } from './actions.ts';
import { app } from './app.svelte.ts';
import { embedded, inBrowser } from './surface.ts';

const IS_MAC = navigator.userAgent.includes('Macintosh');

const ACTION_OF_KEY = new Map(
  (Object.keys(ACTIONS) as ActionId[]).flatMap((action) =>
    keysOf(action, inBrowser).map((key) => [key, action] as const),
  ),
);

export function spelledKeys(action: ActionId): string[] {
  return keysOf(action, inBrowser).map((key) => key.replace('Mod', IS_MAC ? '⌘' : 'Ctrl').replace('Page', 'Page '));
}

export function tooltipFor(action: ActionId): string {
  const keys = spelledKeys(action).join(' or ');
  return `${ACTIONS[action].label.replace('…', '')}${keys && ` (${keys})`}`;
}

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const base = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  // Shift is how a symbol such as "?" is typed, so it is no modifier there.
  const shifted = shiftKey && /^\w/.test(base) && !/^\d$/.test(base);
  const modified = IS_MAC ? metaKey : ctrlKey;
  return `${modified ? 'Mod+' : ''}${shifted ? 'Shift+' : ''}${modified && base === '+' ? '=' : base}`;
}

/** A list that was opened with the mouse has the focus, but the arrows and Space still drive the run. */
let clicked: EventTarget | null = null;

function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && (target.isContentEditable || target.matches('input'));
}

/** Keys that the focused control needs for itself. */
function belongsToControl(key: string, target: EventTarget | null): boolean {
  if (isTyping(target)) return !worksWhileTyping(key);
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches('select')) return target !== clicked && ['Up', 'Down', 'Space'].includes(key);
  if (target.matches('.scrolls')) return ['Up', 'Down', 'PageUp', 'PageDown'].includes(key);
  return key === 'Space' && target.matches('button');
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || (IS_MAC ? event.ctrlKey : event.metaKey) || app.modal) return;
  const key = nameOf(event);
  if (key === 'Escape' && isTyping(event.target)) (event.target as HTMLElement).blur();
  const action = ACTION_OF_KEY.get(key);
  if (action === undefined || belongsToControl(key, event.target) || (embedded && !isAvailable(action))) return;
  event.preventDefault();
  perform(action);
}

/** A clicked button or grid does not keep the focus, so that Space and the arrows go on driving the run. */
function onMouseDown(event: MouseEvent): void {
  clicked = event.target;
  if (!(event.target instanceof Element) || !event.target.closest('button, canvas') || event.target.closest('dialog'))
    return;
  event.preventDefault();
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

export function listenForKeys(): void {
  window.addEventListener('keydown', onKey);
  window.addEventListener('mousedown', onMouseDown);
  window.addEventListener('keydown', ({ key }) => key === 'Tab' && (clicked = null), true);
}
