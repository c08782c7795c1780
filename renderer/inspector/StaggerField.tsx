import type { ReactNode } from 'react'
import { valueAt } from '../../core/text/field-path'
import { parseQuantity } from '../../core/text/quantity'
import { TextField } from '../ui'
import { commit } from './context'
import { Row } from './Row'
import type { Described } from './ValueField'

/** Colons, semicolons or spaces part the ratios. So do commas, unless they are decimal ones between colons or semicolons. */
function parseRatios(text: string): number[] {
  const bare = text.replace(/^\s*\[|\]\s*$/g, '')
  return bare
    .split(/[:;]/.test(bare) ? /[:;\s]+/ : /[,\s]+/)
    .filter(Boolean)
    .map((ratio) => parseQuantity(ratio))
}

export function StaggerField(props: Described): ReactNode {
  const { scenario, path, info } = props
  const onCommit = (text: string): void => {
    const ratios = /^\s*none\s*$/i.test(text) ? [] : parseRatios(text)
    commit(props, ratios.length > 0 ? ratios : undefined)
  }
  const ratios = valueAt(scenario, path) as number[] | undefined
  return (
    <Row scenario={scenario} paths={[path]} title={info.title} help={info.description}>
      <TextField
        label={info.title}
        value={ratios?.join(':') ?? ''}
        placeholder="None; try 25:30:27:31"
        onCommit={onCommit}
      />
    </Row>
  )
}
