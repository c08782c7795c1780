import type { ReactNode } from 'react'
import { waveformSchema } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { assign, edit, idMaker, PRESETS, seaOf, stopHearing } from '../document'
import { attempt, Select } from '../ui'
import { editLabel, type FieldProps } from './context'
import { wordFor } from './layout'
import { Row } from './Row'
import { kindAt, variantNameOf, variantsOf } from './spec'
import { converted } from './starters'

function changeType(props: FieldProps, type: string): void {
  const { scenario, path, spec } = props
  const old = valueAt(scenario, path) as Record<string, unknown>
  const variant = variantsOf(spec.schema).get(type)
  if (!variant) return
  const waveform =
    scenario.waveforms[0] ?? waveformSchema.parse({ ...PRESETS.transmitter.waveform, id: idMaker(scenario)('chirp') })
  edit(editLabel(props), (draft) => {
    if (type === 'receiver') stopHearing(draft, new Set([String(old.id)]))
    if (old.type === 'receiver' && scenario.waveforms.length === 0) draft.waveforms.push(waveform)
    const start = type === 'seaState' ? seaOf(scenario.environment) : old
    assign(draft, path, converted(kindAt(path), type, variant, start, waveform.id))
  })
}

/** Chooses among the forms of the object at `path`. */
export function TypeField(props: FieldProps): ReactNode {
  const { scenario, path, spec } = props
  const kind = kindAt(path)
  const title = kind === 'signature' ? 'Signature' : 'Type'
  return (
    <Row
      scenario={scenario}
      paths={[[...path, 'type']]}
      title={title}
      help="Values that the new type also has are kept."
    >
      <Select
        label={`${wordFor(kind)} type`}
        value={variantNameOf(spec.schema, valueAt(scenario, path) as object)}
        options={[...variantsOf(spec.schema).keys()].map((type) => ({ value: type, label: wordFor(type) }))}
        onChange={(type) => attempt(() => changeType(props, type))}
      />
    </Row>
  )
}
