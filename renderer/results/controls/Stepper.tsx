import { ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton, QuantityField } from '../../ui'

type Props = { label: string; index: number; count: number; onChange: (index: number) => void }

/** One of `count` things, which `index` counts from 0 and the user from 1. */
export function Stepper({ label, index, count, onChange }: Props): ReactNode {
  if (count < 2) return null
  const name = label.toLowerCase()
  return (
    <div className="stepper">
      <span className="muted">{label}</span>
      <IconButton
        icon={ChevronLeft}
        label={`Show the ${name} before`}
        disabled={index === 0}
        onClick={() => onChange(index - 1)}
      />
      <QuantityField
        label={`${label} shown`}
        value={index + 1}
        integer
        min={1}
        max={count}
        onCommit={(value) => onChange(value - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label={`Show the ${name} after`}
        disabled={index === count - 1}
        onClick={() => onChange(index + 1)}
      />
    </div>
  )
}
