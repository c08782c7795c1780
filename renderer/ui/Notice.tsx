import { CircleAlert, Info, type LucideIcon, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Tone } from './toasts'

const ICONS: Record<Tone, LucideIcon> = { info: Info, warning: TriangleAlert, error: CircleAlert }

export function ToneIcon({ tone, label }: { tone: Tone; label?: string }): ReactNode {
  const Icon = ICONS[tone]
  return <Icon className={`tone-${tone}`} {...(label && { role: 'img', 'aria-label': label })} />
}

/** A strip across a panel, for a state that lasts. */
export function Notice({
  tone = 'info',
  action,
  children,
}: {
  tone?: Tone
  action?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <div className="notice" data-tone={tone} role="status">
      <ToneIcon tone={tone} />
      <span className="spacer">{children}</span>
      {action}
    </div>
  )
}

type EmptyProps = { icon?: LucideIcon; title: string; action?: ReactNode; children?: ReactNode }

/** Fills a panel that has nothing to show, and says how to get something. */
export function EmptyState({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="empty-state">
      {Icon && <Icon />}
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  )
}
