import type { ReactNode } from 'react'
import { InputError } from '../../core/errors'
import type { Unit } from '../../core/schema/fields'
import { formatQuantity, parseQuantity } from '../../core/text/quantity'
import { TextField, type TextFieldProps } from './TextField'

type Props = Omit<TextFieldProps, 'value' | 'onCommit' | 'onStep' | 'multiline'> & {
  value: number | undefined
  unit?: Unit
  min?: number
  max?: number
  integer?: boolean
  /** Significant figures shown. */
  digits?: number
  /** An `InputError` that it throws, as `edit` does, is shown beside the field. */
  onCommit: (value: number) => void
  /** Lets the field be emptied. */
  onClear?: () => void
}

/** One degree or decibel; otherwise one in the second figure. */
function stepOf(value: number, unit: Unit | undefined): number {
  if (value === 0 || /^(°|dB)/.test(unit ?? '')) return 1
  return 10 ** (Math.floor(Math.log10(Math.abs(value))) - 1)
}

/** A number with its unit, which takes what people type: "10 GHz", "9.4e9", "3 nmi". */
export function QuantityField({
  value,
  unit,
  min,
  max,
  integer,
  digits,
  onCommit,
  onClear,
  ...rest
}: Props): ReactNode {
  const accept = (next: number): void => {
    const refuse = (wanted: string): never => {
      throw new InputError(`found ${formatQuantity(next, unit)}, wanted ${wanted}`)
    }
    if (integer && !Number.isInteger(next)) refuse('a whole number')
    if (min !== undefined && next < min) refuse(`at least ${formatQuantity(min, unit)}`)
    if (max !== undefined && next > max) refuse(`at most ${formatQuantity(max, unit)}`)
    onCommit(next)
  }
  const step = (steps: number, text: string): void => {
    const from = parseQuantity(text || rest.placeholder || '', unit)
    accept(integer ? from + Math.trunc(steps) : Number((from + steps * stepOf(from, unit)).toPrecision(12)))
  }
  return (
    <TextField
      value={value === undefined ? '' : formatQuantity(value, unit, digits)}
      onCommit={(text) => (onClear && !text.trim() ? onClear() : accept(parseQuantity(text, unit)))}
      onStep={step}
      {...rest}
    />
  )
}
