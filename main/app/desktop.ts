// Joins the workspace to a window, its menu and its dialogs.
import { app, nativeTheme, type BrowserWindow } from 'electron';
import { Channel } from '../../common/ipc.ts';
import type { View } from '../../common/view.ts';
import { nodeHost } from '../node/host.ts';
import { Controller } from '../workspace/controller.ts';
import { dialogsFor, showAbout } from './dialogs.ts';
import { openGateway } from './gateway.ts';
import { installMenu, setMenuModal } from './menu.ts';
import { boundsOf, createWindow } from './window.ts';

export class Desktop {
  private readonly controller: Controller;
  private readonly window: BrowserWindow;
  private readonly ready: Promise<unknown>;
  private menu: { recent: string[]; modal: boolean } | undefined;
  /** The system's own dialogs that are open. On macOS, they leave the menu working. */
  private asking = 0;
  private presenting = false;
  private closing = false;

  constructor(fileFollows: boolean) {
    const dialogs = dialogsFor(
      (ask) => this.whileAsking(ask),
      () => this.controller.workspace.settings.recent[0],
    );
    this.controller = new Controller({
      ...nodeHost(app.getPath('userData')),
      dialogs,
      setFullScreen: (full): void => this.setFullScreen(full),
      show: (view): void => this.show(view),
    });
    const { workspace } = this.controller;
    nativeTheme.themeSource = workspace.settings.theme;
    this.window = createWindow(workspace.settings.window);
    this.ready = this.controller.start(fileFollows);
    openGateway(this.window, this.controller, this.ready);
    this.window.on('close', (event) => {
      event.preventDefault();
      void this.close();
    });
    this.window.on('resize', () => {
      if (!this.closing && !this.presenting) workspace.updateSettings({ window: boundsOf(this.window) });
    });
  }

  /** Brings the window forward, and opens the file if there is one. */
  async present(path: string | null): Promise<void> {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    await this.ready;
    if (path !== null) await this.controller.open(path);
  }

  /** A window that the user had already made full screen stays so after a presentation. */
  private setFullScreen(full: boolean): void {
    if (full ? this.window.isFullScreen() : !this.presenting) return;
    this.presenting = full;
    this.window.setFullScreen(full);
  }

  private get modal(): boolean {
    return this.asking > 0 || this.controller.workspace.modal;
  }

  private async whileAsking<Answer>(ask: (parent: BrowserWindow) => Promise<Answer>): Promise<Answer> {
    this.asking++;
    this.updateMenu();
    try {
      return await ask(this.window);
    } finally {
      this.asking--;
      this.updateMenu();
    }
  }

  private show(view: View): void {
    if (nativeTheme.themeSource !== view.preferences.theme) nativeTheme.themeSource = view.preferences.theme;
    this.send(Channel.view, view);
    this.updateMenu();
  }

  private updateMenu(): void {
    const { recent } = this.controller.workspace.settings;
    const { modal, menu } = this;
    this.menu = { recent, modal };
    if (recent !== menu?.recent) {
      installMenu(recent, {
        act: (action) => this.asking === 0 && this.send(Channel.action, action),
        openRecent: (path) => !this.modal && void this.present(path),
        about: () => !this.modal && void this.whileAsking(showAbout),
      });
    }
    if (recent !== menu?.recent || modal !== menu.modal) setMenuModal(modal);
  }

  private send(channel: string, message: unknown): void {
    if (!this.window.isDestroyed() && !this.window.webContents.isCrashed())
      this.window.webContents.send(channel, message);
  }

  private async close(): Promise<void> {
    if (this.closing) return;
    this.closing = true;
    await this.ready;
    if (await this.controller.close()) {
      this.window.destroy();
      app.quit();
    }
    this.closing = false;
  }
}
