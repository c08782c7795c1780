// The rows for plain values: numbers, tuples of numbers, text, switches and choices.
import { RotateCcw } from 'lucide-react'
import type { ReactNode } from 'react'
import * as z from 'zod'
import type { FieldInfo } from '../../core/schema/fields'
import { valueAt } from '../../core/text/field-path'
import { formatQuantity } from '../../core/text/quantity'
import { attempt, IconButton, type Measure, measureText, QuantityField, Select, Switch, TextField } from '../ui'
import { commit, type FieldProps, holderAt, impliedValue } from './context'
import { wordFor } from './layout'
import { Row } from './Row'
import { fieldNameAt, limitsOf } from './spec'

export type Described = FieldProps & { info: FieldInfo }

const SHORT_PARTS: Record<string, string> = { azimuth: 'az', elevation: 'el' }

/** The tuples that follow the preference for nautical units, by field name. */
const MEASURES: Record<string, readonly Measure[] | undefined> = {
  'platform.position': ['range', 'range', 'altitude'],
  'waypoint.position': ['range', 'range', 'altitude'],
  'platform.velocity': ['speed', 'speed', 'speed'],
}

/** The same, for single numbers. */
const MEASURE: Record<string, Measure | undefined> = {
  'origin.altitude': 'altitude',
  'atmosphere.rainTop': 'altitude',
  'land.windSpeed': 'speed',
}

/** What it means to leave a number out, where no number says so. */
const ABSENCES: Record<string, string | undefined> = {
  'atmosphere.rainTop': 'At every height',
  'land.shape': 'Rayleigh',
  'sea.shape': 'Ward’s law',
}

/** Past this, a bound only guards the arithmetic and is not worth stating. */
const NOTABLE_BOUND = 1e4

function helpOf({ info, spec }: Described): string {
  const member = spec.schema instanceof z.ZodTuple ? undefined : spec.schema
  if (!(member instanceof z.ZodNumber)) return info.description
  const { min, max } = limitsOf(member)
  if (min === undefined || max === undefined || max > NOTABLE_BOUND) return info.description
  return `${info.description}\nFrom ${formatQuantity(min, info.unit)} to ${formatQuantity(max, info.unit)}.`
}

/** A number is shown as it was typed. One that was worked out, and does not end, is rounded. */
function digitsOf(value = 0): number {
  return Number(value.toPrecision(9)) === Number(value.toPrecision(14)) ? 9 : 4
}

/** Whether the number's text fits a box that has a figure beside it. */
function isShort(value: number | undefined, { unit }: FieldInfo): boolean {
  return formatQuantity(value ?? 0, unit, digitsOf(value)).length <= 9
}

function NumberControl(props: Described & { schema: z.ZodNumber }): ReactNode {
  const { scenario, path, spec, info, schema } = props
  const value = valueAt(scenario, path) as number | undefined
  const implied = value === undefined ? impliedValue(scenario, path) : undefined
  return (
    <QuantityField
      label={info.title}
      value={value}
      unit={info.unit}
      measure={MEASURE[fieldNameAt(path)]}
      digits={digitsOf(value)}
      placeholder={typeof implied === 'number' ? formatQuantity(implied, info.unit, 4) : ABSENCES[fieldNameAt(path)]}
      onCommit={(next) => commit(props, next)}
      onClear={spec.optional ? () => commit(props, undefined) : undefined}
      {...limitsOf(schema)}
    />
  )
}

function TupleControl(props: Described & { members: readonly z.ZodNumber[] }): ReactNode {
  const { scenario, path, spec, info, members } = props
  const value = valueAt(scenario, path)
  const values = Array.isArray(value) ? (value as readonly number[]) : undefined
  const implied = values ?? (impliedValue(scenario, path) as readonly number[] | undefined)
  const measures = MEASURES[fieldNameAt(path)]
  const parts = info.parts ?? []
  return (
    <div className="tuple" style={{ gridTemplateColumns: `repeat(${parts.length}, 1fr)` }}>
      {parts.map((part, index) => (
        <QuantityField
          key={part}
          label={`${info.title} ${part}`}
          prefix={SHORT_PARTS[part] ?? part}
          value={values?.[index]}
          unit={info.unit}
          measure={measures?.[index]}
          digits={info.unit === 'm' ? 6 : 5}
          placeholder={
            implied &&
            (measures ? measureText(measures[index], implied[index]) : formatQuantity(implied[index], info.unit, 4))
          }
          onCommit={(next) => commit(props, (implied ?? parts.map(() => next)).with(index, next))}
          onClear={spec.optional && parts.length < 3 ? () => commit(props, undefined) : undefined}
          {...limitsOf(members[index])}
        />
      ))}
    </div>
  )
}

function Control(props: Described): ReactNode {
  const { scenario, path, spec, info } = props
  const { schema } = spec
  const value = valueAt(scenario, path)
  const change = (next: unknown): void => void attempt(() => commit(props, next))
  if (schema instanceof z.ZodNumber) return <NumberControl {...props} schema={schema} />
  if (schema instanceof z.ZodTuple) return <TupleControl {...props} members={schema.def.items as z.ZodNumber[]} />
  if (schema instanceof z.ZodBoolean) return <Switch label={info.title} checked={value === true} onChange={change} />
  if (schema instanceof z.ZodEnum) {
    const options = schema.options.map(String).map((code) => ({ value: code, label: wordFor(code) }))
    return <Select label={info.title} value={String(value)} options={options} onChange={change} />
  }
  if (!(schema instanceof z.ZodString)) throw new Error(`the field ${path.join('.')} has no editor`)
  return (
    <TextField
      label={info.title}
      value={String(value ?? '')}
      placeholder={holderAt<{ id?: string }>(scenario, path).id}
      multiline={path.at(-1) === 'description'}
      onCommit={(text) => commit(props, text.trim() || undefined)}
    />
  )
}

export function ValueField({ actions, ...props }: Described & { actions?: ReactNode }): ReactNode {
  const { scenario, path, spec, info } = props
  const wide = info.parts?.length === 3 || path.at(-1) === 'description'
  const reset = wide && spec.optional && valueAt(scenario, path) !== undefined && impliedValue(scenario, path) && (
    <IconButton
      icon={RotateCcw}
      label={`Clear the ${info.title.toLowerCase()}`}
      onClick={() => commit(props, undefined)}
    />
  )
  return (
    <Row
      scenario={scenario}
      paths={[path]}
      title={info.title}
      help={helpOf(props)}
      wide={wide}
      narrow={spec.schema instanceof z.ZodNumber && isShort(valueAt(scenario, path) as number | undefined, info)}
      quiet={fieldNameAt(path) in MEASURES}
      actions={
        (actions || reset) && (
          <>
            {actions}
            {reset}
          </>
        )
      }
    >
      <Control {...props} />
    </Row>
  )
}
