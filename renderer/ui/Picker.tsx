import { Command } from 'cmdk'
import { Search } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { type ReactNode, useState } from 'react'
import { useFocusReturn } from './Dialog'
import { attempt } from './toasts'

export type PickerEntry = {
  key: string
  label: string
  group: string
  icon?: ReactNode
  hint?: string
  choose: () => unknown
}

type Props = { label: string; placeholder: string; picks: readonly PickerEntry[]; onClose: () => void }

/** Of each group. Typing finds the rest. */
const MOST_SHOWN = 40

/** Those that hold every word typed; ones whose label, or a word of it, starts that way come first. */
function matching(picks: readonly PickerEntry[], search: string): readonly PickerEntry[] {
  const typed = search.trim().toLowerCase()
  if (!typed) return picks
  const words = typed.split(/\s+/)
  const rank = ({ label }: PickerEntry): number => {
    const text = label.toLowerCase()
    return text === typed ? 0 : text.startsWith(typed) ? 1 : text.includes(` ${typed}`) ? 2 : 3
  }
  return picks
    .filter(({ label, group }) => words.every((word) => `${group} ${label}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b))
}

/** A list to search by typing, over the window. */
export function Picker({ label, placeholder, picks, onClose }: Props): ReactNode {
  const [search, setSearch] = useState('')
  const [highlighted, setHighlighted] = useState<string>()
  const found = matching(picks, search)
  const groups = [...Map.groupBy(found, (pick) => pick.group)]
  const type = (text: string): void => {
    setSearch(text)
    setHighlighted(undefined)
  }
  const choose = (pick: PickerEntry): void => {
    onClose()
    void attempt(pick.choose)
  }
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content className="dialog picker" aria-describedby={undefined} onCloseAutoFocus={useFocusReturn()}>
          <Dialog.Title className="visually-hidden">{label}</Dialog.Title>
          <Command
            label={label}
            value={highlighted ?? found[0]?.key ?? ''}
            onValueChange={setHighlighted}
            shouldFilter={false}
            vimBindings={false}
            loop
          >
            <div className="picker-search">
              <Search />
              <Command.Input value={search} onValueChange={type} placeholder={placeholder} />
            </div>
            <Command.List key={search}>
              {groups.map(([group, members]) => (
                <Command.Group key={group} heading={<div className="menu-label">{group}</div>}>
                  {members.slice(0, MOST_SHOWN).map((pick) => (
                    <Command.Item key={pick.key} value={pick.key} className="menu-item" onSelect={() => choose(pick)}>
                      <span className="menu-icon">{pick.icon}</span>
                      <span className="truncate">{pick.label}</span>
                      {pick.hint && <span className="menu-hint">{pick.hint}</span>}
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
            {groups.length === 0 && <p className="empty-state">Nothing matches.</p>}
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
