import type { ReactNode } from 'react'
import type { Link } from '../../../core/scenario/links'
import type { Cut } from '../../../main/export/cut'
import { Select } from '../../ui'

export type { Cut }

const AXES = [
  ['frames', 'Frames'],
  ['channels', 'Channels'],
  ['pulses', 'Pulses'],
  ['samples', 'Samples'],
] as const

/** No id can be this. */
const ALL = '*'

type Props = { links: readonly Link[]; chosen: readonly Link[]; cut: Cut; onChange: (cut: Cut) => void }

/** Rows of a form that choose a part of the I/Q. An empty field takes all. */
export function CutFields({ links, chosen, cut, onChange }: Props): ReactNode {
  return (
    <>
      {links.length > 1 && (
        <>
          <span>Links</span>
          <Select
            label="Links"
            value={cut.links || ALL}
            options={[{ value: ALL, label: 'All' }, ...links.map(({ id }) => ({ value: id, label: id }))]}
            onChange={(id) => onChange({ ...cut, links: id === ALL ? '' : id })}
          />
        </>
      )}
      <span>Cut</span>
      <div className="cut-fields">
        {AXES.map(([key, label], axis) => {
          const lengths = new Set(chosen.map(({ shape }) => shape[axis]))
          return (
            <label key={key}>
              <input
                className="input"
                autoComplete="off"
                placeholder={lengths.size === 1 ? `0 : ${[...lengths][0] - 1}` : 'all'}
                value={cut[key] ?? ''}
                onChange={(event) => onChange({ ...cut, [key]: event.target.value })}
              />
              {label}
            </label>
          )
        })}
      </div>
    </>
  )
}
