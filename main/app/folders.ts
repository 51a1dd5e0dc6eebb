// Electron throws when asked for a folder that Windows has lost: one that was moved, or is on a drive that is away.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';

interface SystemFolders {
  getPath(name: 'appData' | 'documents'): string;
}

export function documentsFolder(system: SystemFolders): string {
  try {
    const folder = system.getPath('documents');
    return existsSync(folder) ? folder : homedir();
  } catch {
    return homedir();
  }
}

export function defaultDataFolder(system: SystemFolders): string {
  try {
    return resolve(system.getPath('appData'), 'Slotscope');
  } catch {
    return resolve(homedir(), '.slotscope');
  }
}
