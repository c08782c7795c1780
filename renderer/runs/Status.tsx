import { CircleAlert, CircleCheck, CirclePause, CircleSlash, Loader, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Entry, isSweep } from './library'

const LOOKS: Record<Entry['status'], [label: string, icon: LucideIcon, colour: string]> = {
  running: ['Running', Loader, '--accent-text'],
  complete: ['Complete', CircleCheck, '--success'],
  stopped: ['Stopped', CirclePause, '--warning'],
  cancelled: ['Cancelled', CircleSlash, '--text-muted'],
  failed: ['Failed', CircleAlert, '--danger'],
}

export function Status({ entry }: { entry: Entry }): ReactNode {
  const [label, Icon, colour] = LOOKS[entry.status]
  const share = isSweep(entry) && entry.done < entry.cases ? ` ${Math.floor((100 * entry.done) / entry.cases)}%` : ''
  return (
    <>
      <Icon style={{ color: `var(${colour})` }} />
      {label + share}
    </>
  )
}
