import type { ReactNode } from 'react'
import type { FieldPath } from '../../../core/errors'
import type { Waveform } from '../../../core/schema'
import { parseQuantity } from '../../../core/text/quantity'
import { nameOf, setField, useScenario } from '../../document'
import { Row } from '../../inspector/Row'
import { TextField } from '../../ui'

const HELP =
  'The ratios of the pulse intervals, used in turn, such as 25:30:27:31. Their mean stays 1/PRF. It moves the blind speeds. Empty for evenly spaced pulses.'

/** Colons, semicolons or spaces part the ratios. So do commas, unless they are decimal ones between colons or semicolons. */
function parseRatios(text: string): number[] {
  const bare = text.replace(/^\s*\[|\]\s*$/g, '')
  return bare
    .split(/[:;]/.test(bare) ? /[:;\s]+/ : /[,\s]+/)
    .filter(Boolean)
    .map((ratio) => parseQuantity(ratio))
}

export function StaggerField({ waveform, path }: { waveform: Waveform; path: FieldPath }): ReactNode {
  const at = [...path, 'stagger']
  const commit = (text: string): void => {
    const ratios = /^\s*none\s*$/i.test(text) ? [] : parseRatios(text)
    if (String(ratios) !== String(waveform.stagger ?? []))
      setField(`Set Stagger of ${nameOf(waveform)}`, at, ratios.length > 0 ? ratios : undefined)
  }
  return (
    <Row scenario={useScenario()} paths={[at]} title="Stagger" help={HELP}>
      <TextField
        label="Stagger"
        value={waveform.stagger?.join(':') ?? ''}
        placeholder="None; try 25:30:27:31"
        onCommit={commit}
      />
    </Row>
  )
}
