// What a shaped pulse starts from, and its envelope. Each is a choice or a table, which the schema alone cannot lay out.
import type { ReactNode } from 'react'
import { MAGNITUDE_HELP } from '../../core/schema/waveform'
import { pulseLength } from '../../core/waveforms/pulse'
import { initialPulse, type ShapedWaveform } from '../../core/waveforms/shaped-pulse'
import { attempt, Select } from '../ui'
import { commit, holderAt } from './context'
import { Row } from './Row'
import type { TableFormat } from './tables/formats'
import { TableField } from './tables/TableField'
import type { Described } from './ValueField'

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
  help: MAGNITUDE_HELP,
  keys: ['magnitude'],
  isGrid: false,
  headings: [{ title: 'Magnitude' }],
  read: ({ magnitude = [] }) => [{ values: magnitude.map((size) => [size]) }],
  write: ([{ values }]) => ({ magnitude: values.flat() }),
}

/** It rises over the first tenth of the pulse, and falls over the last. */
const TAPERED = [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0]

export function InitialField(props: Described): ReactNode {
  const { scenario, path, info } = props
  const waveform = holderAt<ShapedWaveform>(scenario, path)
  const { initial = 'chirp' } = waveform
  const given = typeof initial === 'object'
  const presentStart = (): object => {
    const { re, im } = initialPulse(waveform, pulseLength(waveform))
    return { re: [...re], im: [...im] }
  }
  return (
    <>
      <Row scenario={scenario} paths={given ? [] : [path]} title="Starts from" help={info.description}>
        <Select
          label="Starts from"
          value={given ? 'samples' : initial}
          options={STARTS}
          onChange={(start) => attempt(() => commit(props, start === 'samples' ? presentStart() : start))}
        />
      </Row>
      {given && <TableField scenario={scenario} path={path.slice(0, -1)} format={INITIAL_TABLE} />}
    </>
  )
}

export function MagnitudeField(props: Described): ReactNode {
  const { scenario, path } = props
  const { initial, magnitude } = holderAt<ShapedWaveform>(scenario, path)
  return (
    <>
      <Row
        scenario={scenario}
        paths={magnitude ? [] : [path]}
        title="Envelope"
        help="The pulse's magnitude in time, which the fit keeps to."
      >
        <Select
          label="Envelope"
          value={magnitude ? 'table' : 'none'}
          options={[
            { value: 'none', label: typeof initial === 'object' ? 'As the initial samples' : 'Constant' },
            { value: 'table', label: 'Given magnitudes' },
          ]}
          onChange={(kind) => attempt(() => commit(props, kind === 'table' ? TAPERED : undefined))}
        />
      </Row>
      {magnitude && <TableField scenario={scenario} path={path.slice(0, -1)} format={MAGNITUDE_TABLE} />}
    </>
  )
}
