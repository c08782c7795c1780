// Controls that pick one of a few values. `label` is the accessible name of each.
import { Check, ChevronDown } from 'lucide-react'
import { Select as RadixSelect, Switch as RadixSwitch, Tabs, ToggleGroup } from 'radix-ui'
import { type ReactNode, useState } from 'react'

export type Option<T extends string> = { value: T; label: ReactNode; hint?: string }

type ChoiceProps<T extends string> = {
  label: string
  value: T | undefined
  options: readonly Option<T>[]
  onChange: (value: T) => void
}

export function Select<T extends string>(
  props: ChoiceProps<T> & { id?: string; placeholder?: string; disabled?: boolean },
): ReactNode {
  const { label, value, options, onChange, id, placeholder, disabled } = props
  const chosen = options.find((option) => option.value === value)
  // Left to itself, the list would render its options while it is shut.
  const [open, setOpen] = useState(false)
  return (
    <RadixSelect.Root
      open={open}
      onOpenChange={setOpen}
      value={chosen?.value ?? ''}
      onValueChange={(picked) => onChange(picked as T)}
      disabled={disabled}
    >
      <RadixSelect.Trigger id={id} className="input select" aria-label={label}>
        <span className={chosen ? 'truncate' : 'truncate muted'}>{chosen?.label ?? placeholder}</span>
        <ChevronDown />
      </RadixSelect.Trigger>
      {open && (
        <RadixSelect.Portal>
          <RadixSelect.Content
            className="menu"
            position="popper"
            sideOffset={4}
            collisionPadding={8}
            aria-label={label}
          >
            <RadixSelect.Viewport>
              {options.map((option) => (
                <RadixSelect.Item key={option.value} value={option.value} className="menu-item">
                  <span className="menu-icon">{option === chosen && <Check />}</span>
                  <RadixSelect.ItemText>{option.label}</RadixSelect.ItemText>
                  {option.hint && <span className="menu-hint">{option.hint}</span>}
                </RadixSelect.Item>
              ))}
            </RadixSelect.Viewport>
          </RadixSelect.Content>
        </RadixSelect.Portal>
      )}
    </RadixSelect.Root>
  )
}

/** Two to four options, all in view. */
export function Segmented<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value ?? ''}
      onValueChange={(picked) => picked && onChange(picked as T)}
    >
      {options.map((option) => (
        <ToggleGroup.Item key={option.value} value={option.value}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  )
}

type SwitchProps = {
  label: string
  checked: boolean
  onChange: (checked: boolean) => void
  id?: string
  disabled?: boolean
}

export function Switch({ label, onChange, ...rest }: SwitchProps): ReactNode {
  return (
    <RadixSwitch.Root className="switch" aria-label={label} onCheckedChange={onChange} {...rest}>
      <RadixSwitch.Thumb />
    </RadixSwitch.Root>
  )
}

type TabsProps<T extends string> = ChoiceProps<T> & {
  value: T
  /** Controls in the same bar, on either side of the tabs. */
  before?: ReactNode
  after?: ReactNode
  /** The chosen tab's content. */
  children: ReactNode
}

export function TabbedPane<T extends string>({
  label,
  value,
  options,
  onChange,
  before,
  after,
  children,
}: TabsProps<T>): ReactNode {
  return (
    <Tabs.Root className="pane" value={value} onValueChange={(picked) => onChange(picked as T)}>
      <div className="bar tab-bar">
        {before}
        <Tabs.List className="tab-list" aria-label={label}>
          {options.map((option) => (
            <Tabs.Trigger key={option.value} value={option.value} className="tab">
              {option.label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <span className="spacer" />
        {after}
      </div>
      <Tabs.Content key={value} value={value} className="pane" tabIndex={-1}>
        {children}
      </Tabs.Content>
    </Tabs.Root>
  )
}
