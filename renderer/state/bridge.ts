import type { Bridge } from '../../common/ipc.ts';

declare global {
  interface Window {
    slotscope: Bridge;
  }
}

export const bridge = window.slotscope;
