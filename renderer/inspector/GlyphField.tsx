import type { ReactNode } from 'react'
import type * as z from 'zod'
import { Select } from '../ui'
import { commit, platformAt } from './context'
import { wordFor } from './layout'
import { Row } from './Row'
import type { Described } from './ValueField'

const UNSET = 'by role'

export function GlyphField(props: Described): ReactNode {
  const { scenario, path, spec, info } = props
  const codes = [UNSET, ...(spec.schema as z.ZodEnum).options.map(String)]
  return (
    <Row scenario={scenario} paths={[path]} title={info.title} help={info.description}>
      <Select
        label={info.title}
        value={platformAt(scenario, path).glyph ?? UNSET}
        options={codes.map((value) => ({ value, label: wordFor(value) }))}
        onChange={(glyph) => commit(props, glyph === UNSET ? undefined : glyph)}
      />
    </Row>
  )
}
