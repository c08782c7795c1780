import type { ReactNode } from 'react'
import { gridOf, type TerrainGrid } from '../../core/terrain/grid'
import { CommandButton } from '../frame'
import { Relief } from '../terrain/Relief'
import { formatAltitude, formatLength, formatRange, useNautical } from '../ui'
import { FieldProblems } from './FieldProblems'
import { Section } from './Row'
import type { Described } from './ValueField'

/** px, of the picture's longer side. */
const THUMBNAIL = 96

function Summary({ grid }: { grid: TerrainGrid }): ReactNode {
  useNautical()
  const sides = [grid.east - grid.west, grid.north - grid.south]
  const [width, height] = sides.map((side) => Math.ceil((THUMBNAIL * side) / Math.max(...sides)))
  return (
    <div className="terrain-summary">
      <Relief grid={grid} width={width} height={height} />
      <div className="muted">
        <p>{sides.map((side) => formatRange(side, 3)).join(' × ')}</p>
        <p>Up to {formatAltitude(grid.highest)}</p>
        <p>
          {grid.columns} × {grid.rows} heights
        </p>
        <p>{[...new Set(grid.spacing.map((step) => formatLength(step, 3)))].join(' × ')} apart</p>
      </div>
    </div>
  )
}

function gridIn({ scenario: { environment } }: Described): TerrainGrid | undefined {
  try {
    return environment.terrain && gridOf(environment.terrain)
  } catch {
    // The field's problem says what is wrong with the heights.
    return undefined
  }
}

export function TerrainField(props: Described): ReactNode {
  const { scenario, path, info } = props
  const grid = gridIn(props)
  return (
    <Section title={info.title} help={info.description} path={path}>
      {grid && <Summary grid={grid} />}
      <FieldProblems paths={[[...path, 'heights']]} />
      <div className="feature-actions" data-kind="terrain">
        <CommandButton id="terrain.import">Import…</CommandButton>
        <CommandButton id="terrain.make">Make…</CommandButton>
        {scenario.environment.terrain && <CommandButton id="terrain.remove">Remove</CommandButton>}
      </div>
    </Section>
  )
}
