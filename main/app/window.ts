import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { DARK, LIGHT } from '../../common/palette.ts';
import { projectRoot } from '../engine/locations.ts';
import type { StoredSettings } from '../workspace/stored.ts';
import { ORIGIN } from './page-server.ts';

/** The whole window fits a screen of 1024 × 640. */
const MINIMUM = { minWidth: 1000, minHeight: 580 };
const MOST_CRASHES = 3;
const CRASH_MEMORY_MS = 10_000;

/** The run and the script live in this process, so a window that has died only needs loading again. */
function reviveAfterCrashes(window: BrowserWindow): void {
  let crashes: number[] = [];
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    crashes = [...crashes.filter((time) => time > Date.now() - CRASH_MEMORY_MS), Date.now()];
    if (crashes.length > MOST_CRASHES) {
      dialog.showErrorBox(
        'The window keeps failing',
        `The reason given was "${reason}". Close Slotscope, which will offer to save your script.`,
      );
      return;
    }
    setImmediate(() => {
      if (!window.isDestroyed()) window.webContents.reload();
    });
  });
}

export function createWindow({ width, height, maximized }: StoredSettings['window']): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    ...MINIMUM,
    width: Math.max(MINIMUM.minWidth, Math.min(width, room.width)),
    height: Math.max(MINIMUM.minHeight, Math.min(height, room.height)),
    title: 'Slotscope',
    icon: join(projectRoot, 'build/icon.png'),
    backgroundColor: (nativeTheme.shouldUseDarkColors ? DARK : LIGHT).background,
    webPreferences: {
      preload: join(projectRoot, 'out/main/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  reviveAfterCrashes(window);
  void window.loadURL(`${ORIGIN}/index.html`);
  return window;
}

export function boundsOf(window: BrowserWindow): StoredSettings['window'] {
  const { width, height } = window.getNormalBounds();
  return { width, height, maximized: window.isMaximized() };
}
