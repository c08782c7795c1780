import type { Menu, MenuItemConstructorOptions } from 'electron'
import type { MenuCommand, MenuGroup } from './bridge'
import type { Host } from './host'

type Item = MenuItemConstructorOptions

export type MenuActions = { runCommand(id: string): void; restartServer(): void }

const SEPARATOR: Item = { type: 'separator' }
const RESTART_ID = 'shell.restart'

/** These raise clipboard events, which serve text fields and the scenario alike. */
const ROLES: Record<string, Item['role']> = { 'edit.cut': 'cut', 'edit.copy': 'copy', 'edit.paste': 'paste' }

/** By the first word of their ids, the commands that go in a submenu, so that View fits a small screen. */
const SUBMENUS: Record<string, string | undefined> = {
  heights: 'Exaggeration',
  layer: 'Layers',
  page: 'Pages',
  coverage: 'Coverage',
  tab: 'Tabs',
}

/** The page handles every key, and a menu only shows it. macOS binds all that it shows, so there no typing key is. */
function acceleratorOf({ shortcuts }: MenuCommand, isMac: boolean): string | undefined {
  const shown = shortcuts.find((keys) => keys.startsWith('Mod+')) ?? (isMac ? undefined : shortcuts.at(0))
  return shown?.replace('Mod', 'CommandOrControl').replace('Arrow', '')
}

/** What the shell adds at the foot of the page's menus. */
function ownItems(isMac: boolean, restartServer: () => void): Record<string, Item[] | undefined> {
  return {
    File: [{ role: isMac ? 'close' : 'quit' }],
    View: [
      { role: 'zoomIn', label: 'Larger interface' },
      { role: 'zoomOut', label: 'Smaller interface' },
      { role: 'resetZoom', label: 'Interface at actual size' },
      { role: 'togglefullscreen' },
    ],
    Run: [{ id: RESTART_ID, label: 'Restart the server', click: restartServer }],
    Help: [{ role: 'toggleDevTools' }, ...(isMac ? [] : [{ role: 'about' } as const])],
  }
}

/** The native menus, made from the page's command table. */
export class StudioMenu {
  private groups: MenuGroup[] = [{ label: 'File', commands: [] }]
  private isServerDown = false
  private menu?: Menu
  private layout = ''

  constructor(
    private readonly host: Host,
    private readonly actions: MenuActions,
  ) {
    this.show(this.groups)
  }

  /** Rebuilding would close an open menu, so a change of state alone is made in place. */
  show(groups: MenuGroup[]): void {
    this.groups = groups
    const layout = JSON.stringify(groups, ['label', 'commands', 'id', 'shortcuts'])
    if (layout === this.layout) {
      this.refresh()
      return
    }
    this.layout = layout
    this.menu = this.host.Menu.buildFromTemplate(this.template())
    this.refresh()
    this.host.Menu.setApplicationMenu(this.menu)
  }

  offerRestart(isServerDown: boolean): void {
    this.isServerDown = isServerDown
    this.refresh()
  }

  private refresh(): void {
    const restart = { id: RESTART_ID, enabled: this.isServerDown, checked: undefined }
    for (const { id, enabled, checked } of [...this.groups.flatMap(({ commands }) => commands), restart]) {
      const item = this.menu?.getMenuItemById(id)
      if (!item) continue
      item.enabled = enabled
      if (checked !== undefined) item.checked = checked
    }
  }

  private itemOf(command: MenuCommand, isMac: boolean): Item {
    const { id, label, checked } = command
    if (ROLES[id]) return { role: ROLES[id] }
    return {
      id,
      label: label.replaceAll('&', '&&'),
      type: checked === undefined ? 'normal' : 'checkbox',
      accelerator: acceleratorOf(command, isMac),
      registerAccelerator: false,
      click: () => {
        // A checkbox has just flipped itself, but the page decides.
        this.refresh()
        this.actions.runCommand(id)
      },
    }
  }

  private template(): Item[] {
    const isMac = this.host.process.platform === 'darwin'
    const own = ownItems(isMac, this.actions.restartServer)
    const menus = this.groups.map(({ label, commands }): Item => {
      // Commands whose ids begin alike, such as those of the pages, stand together.
      const families = Map.groupBy(commands, ({ id }) => id.split('.')[0])
      const sections = [...families].map(([word, family]): Item[] => {
        const items = family.map((command) => this.itemOf(command, isMac))
        return SUBMENUS[word] ? [{ label: SUBMENUS[word], submenu: items }] : items
      })
      if (own[label]) sections.push(own[label])
      return {
        label: isMac ? label : `&${label}`,
        submenu: sections.flatMap((items) => [SEPARATOR, ...items]).slice(1),
      }
    })
    // On macOS, Window comes just before the last menu, which is Help.
    return isMac
      ? [{ role: 'appMenu' }, ...menus.toSpliced(Math.max(1, menus.length - 1), 0, { role: 'windowMenu' })]
      : menus
  }
}
