// Joins the workspace to a window, its menu and its dialogs.
import { app, nativeTheme, type BrowserWindow } from 'electron';
import { Channel } from '../../common/ipc.ts';
import type { View } from '../../common/view.ts';
import { Controller } from '../workspace/controller.ts';
import { Workspace } from '../workspace/workspace.ts';
import { dialogsFor, showAbout } from './dialogs.ts';
import { openGateway } from './gateway.ts';
import { installMenu } from './menu.ts';
import { boundsOf, createWindow } from './window.ts';

export class Desktop {
  private readonly controller: Controller;
  private readonly window: BrowserWindow;
  private readonly ready: Promise<unknown>;
  private recentInMenu: string[] | undefined;
  private closing = false;

  constructor() {
    const host = { ...dialogsFor(() => this.window), show: this.show.bind(this) };
    const workspace = new Workspace(host, app.getPath('userData'));
    nativeTheme.themeSource = workspace.settings.theme;
    this.controller = new Controller(workspace);
    this.window = createWindow(workspace.settings.window);
    this.ready = this.controller.attempt(() => this.controller.opening.start());
    openGateway(this.window, this.controller, this.ready);
    this.window.on('close', (event) => {
      event.preventDefault();
      void this.close();
    });
    this.window.on('resize', () => {
      if (!this.closing) workspace.updateSettings({ window: boundsOf(this.window) });
    });
  }

  /** Brings the window forward, and opens the file if there is one. */
  async present(path: string | null): Promise<void> {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    await this.ready;
    if (path !== null) await this.controller.attempt(() => this.controller.opening.open(path));
  }

  private show(view: View): void {
    if (nativeTheme.themeSource !== view.preferences.theme) nativeTheme.themeSource = view.preferences.theme;
    this.send(Channel.view, view);
    const { recent } = this.controller.workspace.settings;
    if (recent === this.recentInMenu) return;
    this.recentInMenu = recent;
    installMenu(recent, {
      act: (action) => this.send(Channel.action, action),
      openRecent: (path) => void this.present(path),
      about: () => void showAbout(this.window),
    });
  }

  private send(channel: string, message: unknown): void {
    if (!this.window.isDestroyed() && !this.window.webContents.isCrashed())
      this.window.webContents.send(channel, message);
  }

  private async close(): Promise<void> {
    if (this.closing) return;
    this.closing = true;
    const { workspace, saving } = this.controller;
    await this.ready;
    if (await this.controller.attempt(() => saving.settleUnsaved())) {
      await workspace.finishWriting();
      this.window.destroy();
      app.quit();
    }
    this.closing = false;
  }
}
