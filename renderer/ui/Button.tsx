import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Tooltip } from './Tooltip'

export type ButtonProps = ComponentProps<'button'> & {
  variant?: 'plain' | 'primary' | 'ghost' | 'danger'
  icon?: LucideIcon
}

export function Button({ variant = 'plain', icon: Icon, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}

type IconButtonProps = ButtonProps & { icon: LucideIcon; label: string; shortcut?: string; pressed?: boolean }

/** `label` is its tooltip and its accessible name. */
export function IconButton({ label, shortcut, pressed, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip content={label} shortcut={shortcut}>
      <Button
        variant="ghost"
        className={`icon-button ${className}`}
        aria-label={label}
        aria-pressed={pressed}
        {...rest}
      />
    </Tooltip>
  )
}
