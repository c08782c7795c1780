import { Check, ChevronRight } from 'lucide-react'
import { DropdownMenu as Radix } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import { attempt } from './toasts'

type MenuProps = { trigger: ReactElement; align?: 'start' | 'center' | 'end'; children: ReactNode }

/** An item that moves the focus, to a dialog or a field, keeps it there. */
function keepMovedFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault()
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepMovedFocus}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}

/** A menu at a point of the window, as for a right click. */
export function PointMenu(props: {
  x: number
  y: number
  label: string
  onClose: () => void
  children: ReactNode
}): ReactNode {
  return (
    <Radix.Root open modal={false} onOpenChange={props.onClose}>
      <Radix.Trigger
        tabIndex={-1}
        aria-label={props.label}
        style={{ position: 'fixed', left: props.x, top: props.y }}
      />
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {props.children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}

type ItemProps = {
  /** An element, such as `<Save />`. */
  icon?: ReactNode
  /** Shown on the right: a shortcut, or a few words. */
  hint?: string
  /** Makes it a switch. */
  checked?: boolean
  /** Leaves the menu open, so that several switches can be set. */
  keepOpen?: boolean
  disabled?: boolean
  onSelect: () => unknown
  children: ReactNode
}

export function MenuItem({ icon, hint, checked, keepOpen, disabled, onSelect, children }: ItemProps): ReactNode {
  const Item = checked === undefined ? Radix.Item : Radix.CheckboxItem
  const choose = (event: Event): void => {
    if (keepOpen) event.preventDefault()
    void attempt(onSelect)
  }
  return (
    <Item className="menu-item" disabled={disabled} onSelect={choose} {...(checked !== undefined && { checked })}>
      <span className="menu-icon">{checked === undefined ? icon : checked && <Check />}</span>
      <span className="truncate">{children}</span>
      {hint && <span className="menu-hint">{hint}</span>}
    </Item>
  )
}

export function Submenu({
  label,
  icon,
  children,
}: {
  label: string
  icon?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className="menu-item">
        <span className="menu-icon">{icon}</span>
        <span className="spacer">{label}</span>
        <ChevronRight className="muted" />
      </Radix.SubTrigger>
      <Radix.Portal>
        <Radix.SubContent className="menu" sideOffset={4} alignOffset={-4} collisionPadding={8}>
          {children}
        </Radix.SubContent>
      </Radix.Portal>
    </Radix.Sub>
  )
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <Radix.Label className="menu-label">{children}</Radix.Label>
}

export function MenuSeparator(): ReactNode {
  return <Radix.Separator className="menu-separator" />
}
