import type { ReactNode } from 'react'
import type { FieldPath } from '../../core/errors'
import { GROUNDS } from '../../core/propagation/surfaces'
import { groundSchema, type Scenario } from '../../core/schema'
import { seaOf, setField } from '../document'
import { attempt, Select } from '../ui'
import { Row } from './Row'

type Name = keyof typeof GROUNDS

const NAMES = Object.keys(GROUNDS) as Name[]

/** Fills in the ground's fields, and shows which preset they are, if any. A sea of any state is the sea. */
export function GroundPreset({ scenario, path }: { scenario: Scenario; path: FieldPath }): ReactNode {
  const ground = scenario.environment.ground ?? {}
  const isPresent = (name: Name): boolean =>
    Object.entries(GROUNDS[name]).every(
      ([key, value]) => key in ground && (key === 'seaState' || String(Reflect.get(ground, key)) === String(value)),
    )
  const choose = (name: Name): void =>
    setField(
      `Make the ground ${name.toLowerCase()}`,
      path,
      name === 'Sea' ? seaOf(scenario.environment) : groundSchema.parse(GROUNDS[name]),
    )
  return (
    <Row scenario={scenario} paths={[]} title="Preset" help="Typical values, which you may then change.">
      <Select
        label="Ground preset"
        placeholder="Your own"
        value={NAMES.find(isPresent)}
        options={NAMES.map((name) => ({ value: name, label: name }))}
        onChange={(name) => attempt(() => choose(name))}
      />
    </Row>
  )
}
