import type { ReactNode } from 'react'
import { vec3 } from '../../core/math/vector'
import { fluctuationSchema, type Platform, type Scenario } from '../../core/schema'
import { XYZ } from '../../core/schema/fields'
import { draftOf, edit, type Item, platformOf, shiftPlatform } from '../document'
import { CommandButton } from '../frame/CommandControls'
import { counted, QuantityField, Select } from '../ui'
import { wordFor } from './layout'
import { Row, Section } from './Row'

/** The value that all have, if they agree. */
function shared<T>(values: readonly T[]): T | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined
}

function editEach(label: string, platforms: readonly Platform[], change: (platform: Platform) => void): void {
  edit(label, (draft) => {
    for (const { id } of platforms) change(draftOf(draft, { kind: 'platform', id }))
  })
}

/** What can be done to several things at once. */
export function ManyFields({ scenario, items }: { scenario: Scenario; items: readonly Item[] }): ReactNode {
  const platforms = items.flatMap((item) => (item.kind === 'platform' && platformOf(scenario, item)) || [])
  const targets = platforms.filter((platform) => platform.target)
  const move = (axis: number, distance: number): void => {
    const offset = vec3().fill(0)
    offset[axis] = distance
    editEach(`Move ${counted(platforms.length, 'platform')}`, platforms, (platform) => shiftPlatform(platform, offset))
  }
  const setTargets = (what: string, fields: Partial<Platform['target']>): void =>
    editEach(`Set ${what} of ${counted(targets.length, 'target')}`, targets, ({ target }) =>
      Object.assign(target ?? {}, fields),
    )
  return (
    <div className="fields">
      <div className="feature-actions">
        <CommandButton id="edit.duplicate">Duplicate</CommandButton>
        <CommandButton id="edit.delete">Delete</CommandButton>
      </div>
      {platforms.length > 0 && (
        <Section title="Motion">
          <Row scenario={scenario} paths={[]} title="Move by" help="Shifts each one's whole path." wide>
            <div className="tuple" style={{ gridTemplateColumns: 'repeat(3, 1fr)' }}>
              {XYZ.map((name, axis) => (
                <QuantityField
                  key={name}
                  label={`Move by ${name}`}
                  prefix={name}
                  unit="m"
                  value={0}
                  onCommit={(distance) => move(axis, distance)}
                />
              ))}
            </div>
          </Row>
        </Section>
      )}
      {targets.length > 0 && (
        <Section title={counted(targets.length, 'target')}>
          <Row scenario={scenario} paths={[]} title="RCS" help="Gives each a constant signature.">
            <QuantityField
              label="RCS"
              unit="dBsm"
              placeholder="Mixed"
              value={shared(
                targets.map(({ target }) =>
                  target?.signature.type === 'constant' ? target.signature.rcsDbsm : undefined,
                ),
              )}
              onCommit={(rcsDbsm) => setTargets('RCS', { signature: { type: 'constant', rcsDbsm } })}
            />
          </Row>
          <Row scenario={scenario} paths={[]} title="Fluctuation">
            <Select
              label="Fluctuation"
              placeholder="Mixed"
              value={shared(targets.map(({ target }) => target?.fluctuation))}
              options={fluctuationSchema.options.map((value) => ({ value, label: wordFor(value) }))}
              onChange={(fluctuation) => setTargets('Fluctuation', { fluctuation })}
            />
          </Row>
        </Section>
      )}
    </div>
  )
}
