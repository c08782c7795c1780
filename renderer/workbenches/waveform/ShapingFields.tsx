// What a shaped pulse starts from, and its envelope. Each is a choice or a table, which the schema alone cannot lay out.
import type { ReactNode } from 'react'
import type { FieldPath } from '../../../core/errors'
import { SHAPING_HELP } from '../../../core/schema/waveform'
import { pulseLength } from '../../../core/waveforms/pulse'
import { initialPulse, type ShapedWaveform } from '../../../core/waveforms/shaped-pulse'
import { nameOf, setField, useScenario } from '../../document'
import { Row } from '../../inspector/Row'
import type { TableFormat } from '../../inspector/tables/formats'
import { TableField } from '../../inspector/tables/TableField'
import { attempt, Select } from '../../ui'

const STARTS = [
  { value: 'chirp', label: 'A chirp' },
  { value: 'random', label: 'Random phases' },
  { value: 'samples', label: 'Given samples' },
] as const

const INITIAL_TABLE: TableFormat<ShapedWaveform> = {
  title: 'Initial samples',
  help: 'What the fit starts from: a row for each sample of the pulse.',
  keys: ['initial'],
  isGrid: false,
  headings: [{ title: 'I' }, { title: 'Q' }],
  read: ({ initial }) => [
    { values: typeof initial === 'object' ? initial.re.map((re, n) => [re, initial.im[n]]) : [] },
  ],
  write: ([{ values }]) => ({ initial: { re: values.map(([re]) => re), im: values.map(([, im]) => im) } }),
}

const MAGNITUDE_TABLE: TableFormat<ShapedWaveform> = {
  title: 'Magnitudes',
  help: SHAPING_HELP.magnitude,
  keys: ['magnitude'],
  isGrid: false,
  headings: [{ title: 'Magnitude' }],
  read: ({ magnitude = [] }) => [{ values: magnitude.map((size) => [size]) }],
  write: ([{ values }]) => ({ magnitude: values.flat() }),
}

/** It rises over the first tenth of the pulse, and falls over the last. */
const TAPERED = [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0]

export function ShapingFields({ waveform, path }: { waveform: ShapedWaveform; path: FieldPath }): ReactNode {
  const scenario = useScenario()
  const { initial = 'chirp', magnitude } = waveform
  const given = typeof initial === 'object'
  const set = (key: 'initial' | 'magnitude', value: () => unknown): void =>
    void attempt(() => setField(`Set the ${key} of ${nameOf(waveform)}`, [...path, key], value()))
  const presentStart = (): object => {
    const { re, im } = initialPulse(waveform, pulseLength(waveform))
    return { re: [...re], im: [...im] }
  }
  return (
    <>
      <Row
        scenario={scenario}
        paths={given ? [] : [[...path, 'initial']]}
        title="Starts from"
        help={SHAPING_HELP.initial}
      >
        <Select
          label="Starts from"
          value={given ? 'samples' : initial}
          options={STARTS}
          onChange={(start) => set('initial', () => (start === 'samples' ? presentStart() : start))}
        />
      </Row>
      {given && <TableField scenario={scenario} path={path} format={INITIAL_TABLE} />}
      <Row
        scenario={scenario}
        paths={[]}
        title="Envelope"
        help="The pulse's magnitude in time, which the fit keeps to."
      >
        <Select
          label="Envelope"
          value={magnitude ? 'table' : 'none'}
          options={[
            { value: 'none', label: given ? 'As the initial samples' : 'Constant' },
            { value: 'table', label: 'Given magnitudes' },
          ]}
          onChange={(kind) => set('magnitude', () => (kind === 'table' ? TAPERED : undefined))}
        />
      </Row>
      {magnitude && <TableField scenario={scenario} path={path} format={MAGNITUDE_TABLE} />}
    </>
  )
}
