import { ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton, QuantityField } from '../../ui'

type Props = { label: string; index: number; count: number; onChange: (index: number) => void }

/** One of `count` things, counted from 0 as in the exported files. */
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
      <QuantityField label={`${label} shown`} value={index} integer min={0} max={count - 1} onCommit={onChange} />
      <IconButton
        icon={ChevronRight}
        label={`Show the ${name} after`}
        disabled={index === count - 1}
        onClick={() => onChange(index + 1)}
      />
    </div>
  )
}
