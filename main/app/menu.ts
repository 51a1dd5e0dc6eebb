import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { ACTIONS, MENUS, worksWhileTyping, type ActionId } from '../../common/actions.ts';

export interface MenuHandlers {
  act(action: ActionId): void;
  openRecent(path: string): void;
  about(): void;
}

const SEPARATOR: Item = { type: 'separator' };

export function installMenu(recent: string[], handlers: MenuHandlers): void {
  const itemFor = (id: ActionId): Item => ({
    id,
    label: ACTIONS[id].label,
    accelerator: ACTIONS[id].keys.find(worksWhileTyping)?.replace('Mod', 'CmdOrCtrl'),
    // Only shown: the window handles the keys, since it knows when the user is typing.
    registerAccelerator: false,
    click: (): void => handlers.act(id),
  });
  const groups = (menu: keyof typeof MENUS): Item[] =>
    MENUS[menu].flatMap((group) => [SEPARATOR, ...group.map(itemFor)]).slice(1);
  const recentItems = recent.map((path): Item => ({
    // A lone ampersand would mark a mnemonic.
    label: path.replaceAll('&', '&&'),
    click: (): void => handlers.openRecent(path),
  }));

  const file = groups('File');
  file.splice(2, 0, { id: 'recent', label: 'Open recent', enabled: recent.length > 0, submenu: recentItems });
  const template: Item[] = [
    { label: '&File', submenu: [...file, SEPARATOR, { role: 'quit' }] },
    {
      label: '&Edit',
      submenu: [
        ...groups('Edit'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    { label: '&Run', submenu: groups('Run') },
    { label: '&View', submenu: groups('View') },
    { label: '&Teach', submenu: groups('Teach') },
    {
      label: '&Help',
      submenu: [...groups('Help'), { id: 'about', label: 'About Slotscope', click: (): void => handlers.about() }],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(process.platform === 'darwin' ? [{ role: 'appMenu' }, ...template] : template),
  );
}
