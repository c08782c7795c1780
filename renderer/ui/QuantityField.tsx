import type { ReactNode } from 'react'
import { InputError } from '../../core/errors'
import type { Unit } from '../../core/schema/fields'
import { formatQuantity, parseQuantity, parseTypedOver } from '../../core/text/quantity'
import { TextField, type TextFieldProps } from './TextField'
import { isNautical, type Measure, measureText, shownUnit } from './units'

type Props = Omit<TextFieldProps, 'value' | 'onCommit' | 'onStep' | 'multiline'> & {
  value: number | undefined
  unit?: Unit
  /** Shows the value in the unit that is preferred for such things. */
  measure?: Measure
  /** In place of the usual text. It must read back as the value. */
  format?: (value: number) => string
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
  measure,
  format,
  min,
  max,
  integer,
  digits = 6,
  onCommit,
  onClear,
  ...rest
}: Props): ReactNode {
  const textOf = (number: number): string =>
    measure ? measureText(measure, number, digits) : formatQuantity(number, unit, digits)
  const shown = value === undefined ? '' : (format ?? textOf)(value)
  const read = (text: string): number => parseTypedOver(text, shown || rest.placeholder || '', unit)
  const accept = (next: number): void => {
    const refuse = (wanted: string): never => {
      throw new InputError(`found ${textOf(next)}, wanted ${wanted}`)
    }
    if (integer && !Number.isInteger(next)) refuse('a whole number')
    if (min !== undefined && next < min) refuse(`at least ${textOf(min)}`)
    if (max !== undefined && next > max) refuse(`at most ${textOf(max)}`)
    onCommit(next)
  }
  const step = (steps: number, text: string): void => {
    const from = text ? read(text) : parseQuantity(rest.placeholder ?? '', unit)
    const size = measure && isNautical() ? shownUnit(measure, from).size : 1
    const stride = size * stepOf(Number((from / size).toPrecision(12)), unit)
    accept(integer ? from + Math.trunc(steps) : Number((from + steps * stride).toPrecision(12)))
  }
  return (
    <TextField
      value={shown}
      onCommit={(text) => (onClear && !text.trim() ? onClear() : accept(read(text)))}
      onStep={step}
      {...rest}
    />
  )
}
