import { Keyboard, Search } from 'lucide-react'
import type { ReactNode } from 'react'
import { stationsOf } from '../../core/scenario/links'
import {
  allCommands,
  COMMAND_GROUPS,
  type Command,
  getScenario,
  type Item,
  isEnabled,
  keyOf,
  labelOf,
  runCommand,
  select,
  shortcutsOf,
} from '../document'
import { ItemIcon } from '../frame/ItemIcon'
import { SCENE_PAGE, showDialog, showPage } from '../frame/view'
import { Dialog, formatShortcut, Picker, type PickerEntry } from '../ui'

type Props = { onClose: () => void }

function inMenuOrder(): Command[] {
  return COMMAND_GROUPS.flatMap((group) => allCommands().filter((command) => command.group === group))
}

function keysOf(command: Command): string | undefined {
  return shortcutsOf(command).map(formatShortcut).at(0)
}

function commandEntry(command: Command): PickerEntry {
  const { id, label, group, icon: Icon } = command
  return { key: id, label, group, icon: Icon && <Icon />, hint: keysOf(command), choose: () => runCommand(id) }
}

function itemEntries(): PickerEntry[] {
  const scenario = getScenario()
  const items: Item[] = [
    { kind: 'scenario' },
    { kind: 'environment' },
    ...stationsOf(scenario).map(({ sensor }): Item => ({ kind: 'sensor', id: sensor.id })),
    ...scenario.waveforms.map(({ id }): Item => ({ kind: 'waveform', id })),
    ...scenario.platforms.map(({ id }): Item => ({ kind: 'platform', id })),
  ]
  return items.map((item) => ({
    key: keyOf(item),
    label: labelOf(scenario, item),
    group: 'Select',
    icon: <ItemIcon scenario={scenario} item={item} />,
    choose: () => {
      showPage(SCENE_PAGE)
      select(item)
    },
  }))
}

function Palette({ onClose }: Props): ReactNode {
  const commands = inMenuOrder().filter((command) => command.id !== 'help.palette' && isEnabled(command))
  return (
    <Picker
      label="Command palette"
      placeholder="Type a command, or the name of a platform"
      picks={[...commands.map(commandEntry), ...itemEntries()]}
      onClose={onClose}
    />
  )
}

function Shortcuts({ onClose }: Props): ReactNode {
  const groups = Map.groupBy(inMenuOrder().filter(keysOf), ({ group }) => group)
  const description =
    'In a number field, the up and down arrows step the value: by ten times as much with Shift, and a tenth with Alt.'
  return (
    <Dialog title="Keyboard shortcuts" description={description} width={960} onClose={onClose}>
      <div className="shortcuts">
        {[...groups].map(([group, commands]) => (
          <section key={group}>
            <h3>{group}</h3>
            {commands.map((command) => (
              <p key={command.id}>
                {command.label} <kbd>{keysOf(command)}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  )
}

export const HELP_COMMANDS: Command[] = [
  {
    id: 'help.palette',
    label: 'Command palette',
    group: 'Help',
    icon: Search,
    shortcut: ['Mod+K', 'Mod+Shift+P'],
    run: () => showDialog(Palette),
  },
  {
    id: 'help.shortcuts',
    label: 'Keyboard shortcuts',
    group: 'Help',
    icon: Keyboard,
    shortcut: '?',
    run: () => showDialog(Shortcuts),
  },
]
