import type { ReactNode } from 'react'
import { commandOf, runCommand, shortcutsOf, useCommandState } from '../document'
import { Button, type ButtonProps, formatShortcut, IconButton, MenuItem, Tooltip } from '../ui'

type Props = {
  id: string
  /** In place of the command's label in the tooltip. */
  tip?: string
  variant?: ButtonProps['variant']
  /** Words on the button. With none, it shows the command's icon alone. */
  children?: ReactNode
}

export function CommandButton({ id, tip, variant, children }: Props): ReactNode {
  const command = commandOf(id)
  const { enabled, checked } = useCommandState(command)
  const { icon, label } = command
  const [shortcut] = shortcutsOf(command)
  const shared = {
    disabled: !enabled,
    onClick: () => runCommand(id),
    'aria-pressed': checked,
    ...(variant && { variant }),
  }
  if (icon && !children)
    return <IconButton icon={icon} label={tip ?? label} aria-label={label} shortcut={shortcut} {...shared} />
  const button = (
    <Button icon={icon} {...shared}>
      {children ?? label}
    </Button>
  )
  // A tooltip would only repeat the button's words.
  if (!tip && !shortcut && label.replace('…', '') === (children ?? label)) return button
  return (
    <Tooltip content={tip ?? label} shortcut={shortcut}>
      {button}
    </Tooltip>
  )
}

export function CommandMenuItem({ id, keepOpen }: { id: string; keepOpen?: boolean }): ReactNode {
  const command = commandOf(id)
  const { enabled, checked } = useCommandState(command)
  const [shortcut] = shortcutsOf(command)
  return (
    <MenuItem
      icon={command.icon && <command.icon />}
      hint={shortcut && formatShortcut(shortcut)}
      disabled={!enabled}
      checked={checked}
      keepOpen={keepOpen}
      onSelect={() => runCommand(id)}
    >
      {command.label}
    </MenuItem>
  )
}
