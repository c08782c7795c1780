// The fields of any object in the scenario, laid out from its schema.

import { type ComponentType, Fragment, type ReactNode } from 'react'
import * as z from 'zod'
import type { FieldPath } from '../../core/errors'
import type { Antenna, Platform, Scenario } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { setField, setRoundEarth, useDocument, useScenario } from '../document'
import { type InspectedKind, slot } from '../frame/features'
import { Slot } from '../frame/Slot'
import { attempt, Switch, toast } from '../ui'
import { withArray, withoutArray } from './array-switch'
import { ClutterField, DropVelocityField, WindDirectionField } from './ClutterField'
import { commit, editLabel, holderAt, sensorAt } from './context'
import { FieldProblems } from './FieldProblems'
import { type Foldable, Folded } from './Folded'
import { GlyphField } from './GlyphField'
import { GroundPreset } from './GroundPreset'
import { groupsOf, SELDOM_USED } from './layout'
import { MotionField, OrientationField } from './MotionField'
import { markOf, Section } from './Row'
import { InitialField, MagnitudeField } from './ShapingFields'
import { StaggerField } from './StaggerField'
import { IdField, MountingAnglesField, SensorList, TransmittersField, WaveformField } from './sensor-fields'
import { fieldNameAt, kindAt, shapeOf, specAt, specOf, variantsOf } from './spec'
import { OPTIONAL_STARTERS } from './starters'
import { TerrainField } from './TerrainField'
import { TypeField } from './TypeField'
import { tableFormatOf } from './tables/formats'
import { TableField } from './tables/TableField'
import { type Described, ValueField } from './ValueField'
import './inspector.css'

/** By field name. Those that are null have lines of their own in the outline. */
const EDITORS: Record<string, ComponentType<Described> | null> = {
  'scenario.environment': null,
  'scenario.platforms': null,
  'scenario.waveforms': null,
  'environment.terrain': TerrainField,
  'environment.clutter': (props) => (
    <ClutterField
      {...props}
      fieldsOf={(kind) => <ObjectFields scenario={props.scenario} path={[...props.path, kind]} />}
    />
  ),
  'sea.windDirection': WindDirectionField,
  'rain.velocity': DropVelocityField,
  'platform.id': IdField,
  'sensor.id': IdField,
  'waveform.id': IdField,
  // It is set beside the place.
  'platform.aboveGround': null,
  'platform.glyph': GlyphField,
  'waveform.stagger': StaggerField,
  'waveform.initial': InitialField,
  'waveform.magnitude': MagnitudeField,
  'platform.sensors': SensorList,
  'platform.waypoints': MotionField,
  'platform.orientation': OrientationField,
  'sensor.mountingAngles': MountingAnglesField,
  'sensor.waveform': WaveformField,
  'sensor.transmitters': TransmittersField,
}

const WITH_ACTIONS: readonly string[] = [
  'antenna',
  'signature',
  'waveform',
  'platform',
  'environment',
] satisfies InspectedKind[]

/** A platform has either waypoints, along which it may bank, or a position and a velocity. */
function applies(scenario: Scenario, path: FieldPath): boolean {
  const name = fieldNameAt(path)
  // On a round Earth, z counts from the sea.
  if (name === 'origin.altitude') return !scenario.environment.earth || valueAt(scenario, path) !== 0
  const { waypoints } = holderAt<Platform>(scenario, path)
  if (name === 'platform.banks') return waypoints !== undefined
  return !waypoints || (name !== 'platform.position' && name !== 'platform.velocity')
}

function switchArray(props: Described, on: boolean): void {
  const path = props.path.slice(0, -1)
  const old = valueAt(props.scenario, path) as Antenna
  const place = [useDocument.getState().opened, sensorAt(props.scenario, path).id, path.at(-1)].join()
  const { antenna, isNewElement } = on
    ? withArray(old, place)
    : { antenna: withoutArray(old, place), isNewElement: false }
  setField(editLabel(props), path, antenna)
  if (isNewElement)
    toast('Each element now has a wide beam, and the columns narrow it. Switch Array off to have the old antenna back.')
}

/** An object within another. An optional one has a switch. */
function Part(props: Described): ReactNode {
  const { scenario, path, spec, info } = props
  const present = valueAt(scenario, path) !== undefined
  const fields = present && <ObjectFields scenario={scenario} path={path} />
  if (kindAt(path) === 'signature') {
    return (
      <div className="rows" data-field={markOf(path)}>
        <FieldProblems paths={[path]} exact />
        {fields}
      </div>
    )
  }
  const starter = (): unknown =>
    spec.schema.parse(OPTIONAL_STARTERS[fieldNameAt(path)]?.(holderAt(scenario, path)) ?? {})
  const turn = (on: boolean): unknown => {
    if (kindAt(path) === 'earth') return setRoundEarth(on)
    return kindAt(path) === 'array' ? switchArray(props, on) : commit(props, on ? starter() : undefined)
  }
  const toggle = spec.optional && (
    <Switch label={info.title} checked={present} onChange={(on) => attempt(() => turn(on))} />
  )
  return (
    <Section title={info.title} help={info.description} path={path} control={toggle}>
      {present && kindAt(path) === 'ground' && <GroundPreset scenario={scenario} path={path} />}
      {fields}
    </Section>
  )
}

function Field(props: Described): ReactNode {
  const Editor = EDITORS[fieldNameAt(props.path)]
  if (Editor === null || !applies(props.scenario, props.path)) return null
  if (Editor) return <Editor {...props} />
  return variantsOf(props.spec.schema).size > 0 ? <Part {...props} /> : <ValueField {...props} />
}

function ObjectFields({
  scenario,
  path,
  omit = [],
}: {
  scenario: Scenario
  path: FieldPath
  omit?: readonly string[]
}): ReactNode {
  const spec = specAt(scenario, path)
  const kind = kindAt(path)
  const value = valueAt(scenario, path) as object
  const shape = shapeOf(spec.schema, value)
  const table = tableFormatOf(kind, value)
  const keys = [...new Set([...(spec.schema instanceof z.ZodUnion ? ['type'] : []), ...Object.keys(shape)])].filter(
    (key) => !omit.includes(key),
  )

  const fieldOf = (key: string): ReactNode => {
    if (key === 'type') return <TypeField key={key} scenario={scenario} path={path} spec={spec} />
    if (table?.keys.includes(key))
      return key === table.keys[0] && <TableField key={key} scenario={scenario} path={path} format={table} />
    const member = specOf(shape[key])
    return member.info && <Field key={key} scenario={scenario} path={[...path, key]} spec={member} info={member.info} />
  }
  const foldableOf = (key: string): Foldable => ({
    path: [...path, key],
    title: specOf(shape[key]).info?.title ?? key,
    isUsed: String(Reflect.get(value, key)) !== String(shape[key].safeParse(undefined).data),
    field: fieldOf(key),
  })
  const fieldsOf = (members: readonly string[]): ReactNode => {
    const seldom = members.filter((key) => SELDOM_USED.has(`${kind}.${key}`))
    return (
      <>
        {members.filter((key) => !seldom.includes(key)).map(fieldOf)}
        {seldom.length > 0 && <Folded fields={seldom.map(foldableOf)} />}
      </>
    )
  }
  const actions = WITH_ACTIONS.includes(kind) && !omit.includes('actions') && (
    <div className="feature-actions" data-kind={kind}>
      <Slot of={slot('inspectorActions')} props={{ kind: kind as InspectedKind, path }} />
    </div>
  )
  return (
    <>
      {groupsOf(kind === 'platform' && (value as Platform).sensors.length > 0 ? 'carrier' : kind, keys).map(
        ({ title, keys: members }) =>
          title ? (
            <Section key={title} title={title}>
              {fieldsOf(members)}
              {members.includes('waypoints') && actions}
            </Section>
          ) : (
            <Fragment key={members[0]}>{fieldsOf(members)}</Fragment>
          ),
      )}
      {kind !== 'platform' && actions}
      {kind === 'scan' && (
        <div className="feature-actions">
          <Slot of={slot('scanActions')} props={{ path }} />
        </div>
      )}
    </>
  )
}

/** `omit` lists keys to leave out, and "actions" for the buttons that other features add. */
export function SchemaFields({ path, omit }: { path: FieldPath; omit?: readonly string[] }): ReactNode {
  const scenario = useScenario()
  if (valueAt(scenario, path) === undefined) return null
  return (
    <div key={markOf(path)} className="fields">
      <ObjectFields scenario={scenario} path={path} omit={omit} />
    </div>
  )
}
