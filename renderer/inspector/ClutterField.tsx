// Land, sea and rain clutter: each is one line until a preset is picked for it.
import type { ReactNode } from 'react'
import { InputError } from '../../core/errors'
import { compassAngle, type Travel, travelOf, velocityOf } from '../../core/geometry/placement'
import { modulo } from '../../core/math/scalar'
import type { Vec3 } from '../../core/math/vector'
import { waveHeight } from '../../core/propagation/surfaces'
import type { ClutterKind, Environment } from '../../core/schema'
import type { FieldInfo } from '../../core/schema/fields'
import { LANDS, RAINS, setClutter, tidy } from '../document'
import { attempt, formatBearing, QuantityField, Select } from '../ui'
import { commit, holderAt } from './context'
import { FieldProblems } from './FieldProblems'
import { ColumnsRow, markOf, Row, Section } from './Row'
import { shapeOf, specOf } from './spec'
import type { Described } from './ValueField'

type Choice = { level: number; label: string; hint: string }

/** By sea state, as far as the reflectivity is fitted. */
const SEAS = ['Calm', 'Rippled', 'Smooth', 'Slight', 'Moderate', 'Rough', 'Very rough']

const CHOICES: Record<ClutterKind, Choice[]> = {
  land: Object.entries(LANDS).map(([label, level]) => ({ level, label, hint: `typically γ = −${-level} dB` })),
  sea: SEAS.map((name, level) => ({
    level,
    label: `${name}, state ${level}`,
    hint: `waves ${Number(waveHeight(level).toPrecision(2))} m`,
  })),
  rain: Object.entries(RAINS).map(([label, level]) => ({ level, label, hint: `${level} mm/h` })),
}

const NONE = 'none'

function levelOf({ clutter, atmosphere }: Environment, kind: ClutterKind): number | undefined {
  if (kind === 'rain') return clutter?.rain && (atmosphere?.rainRate ?? 0)
  return kind === 'land' ? clutter?.land?.gammaDb : clutter?.sea?.seaState
}

type Props = Described & { fieldsOf: (kind: ClutterKind) => ReactNode }

function Kind({ kind, scenario, path, spec, fieldsOf }: Props & { kind: ClutterKind }): ReactNode {
  const { title, description } = specOf(shapeOf(spec.schema, {})[kind]).info as FieldInfo
  const level = levelOf(scenario.environment, kind)
  const options = CHOICES[kind].map(({ level, ...words }) => ({ value: String(level), ...words }))
  return (
    <div className="rows clutter-kind" data-field={markOf([...path, kind])}>
      <Row scenario={scenario} paths={[]} title={title} help={description}>
        <Select
          label={`${title} clutter`}
          placeholder="Your own"
          value={String(level ?? NONE)}
          options={[{ value: NONE, label: 'None' }, ...options]}
          onChange={(picked) => attempt(() => setClutter(kind, picked === NONE ? undefined : Number(picked)))}
        />
      </Row>
      <FieldProblems paths={[[...path, kind]]} exact />
      {level !== undefined && fieldsOf(kind)}
    </div>
  )
}

/** `fieldsOf` lays out the fields of a kind that is there. */
export function ClutterField(props: Props): ReactNode {
  return (
    <Section title={props.info.title} help={props.info.description} path={props.path}>
      {(Object.keys(CHOICES) as ClutterKind[]).map((kind) => (
        <Kind key={kind} kind={kind} {...props} />
      ))}
    </Section>
  )
}

const WIND_FROM = { title: 'Wind from', help: 'The bearing that it blows from, clockwise from north.' }

function opposite(bearing: number): number {
  return modulo(bearing + 180, 360)
}

/** `course` is the bearing that the wind blows towards. */
function WindFrom({ course, onCommit }: { course: number | undefined; onCommit: (course: number) => void }): ReactNode {
  return (
    <QuantityField
      label={WIND_FROM.title}
      unit="°"
      min={-360}
      max={360}
      value={course === undefined ? undefined : opposite(course)}
      placeholder="Calm"
      format={formatBearing}
      onCommit={(bearing) => onCommit(opposite(bearing))}
    />
  )
}

/** The file holds the azimuth that the wind blows towards. */
export function WindDirectionField(props: Described): ReactNode {
  const { scenario, path } = props
  const { windDirection } = holderAt<{ windDirection: number }>(scenario, path)
  return (
    <Row scenario={scenario} paths={[path]} {...WIND_FROM} narrow>
      <WindFrom course={compassAngle(windDirection)} onCommit={(course) => commit(props, compassAngle(course))} />
    </Row>
  )
}

const DROP_COLUMNS = [
  { title: 'Wind', help: 'It carries the drops along.' },
  WIND_FROM,
  { title: 'Fall', help: 'The speed of the drops downwards: about 4 m/s in light rain and 7 m/s in heavy.' },
]

/** The file holds the drops' velocity in x, y and z. */
export function DropVelocityField(props: Described): ReactNode {
  const { scenario, path } = props
  const travel = travelOf(holderAt<{ velocity: Vec3 }>(scenario, path).velocity)
  const change = (part: Partial<Travel>): void => commit(props, tidy(velocityOf({ ...travel, ...part })))
  const speed = { unit: 'm/s', digits: 4 } as const
  return (
    <ColumnsRow scenario={scenario} paths={[path]} columns={DROP_COLUMNS}>
      <QuantityField
        label="Wind"
        {...speed}
        measure="speed"
        min={0}
        value={travel.speed}
        onCommit={(next) => change({ speed: next })}
      />
      <WindFrom
        course={travel.speed > 0 ? travel.course : undefined}
        onCommit={(course) => {
          if (travel.speed === 0) throw new InputError('give the wind a speed first')
          change({ course })
        }}
      />
      <QuantityField
        label="Fall"
        {...speed}
        value={0 - travel.climb}
        onCommit={(fall) => change({ climb: 0 - fall })}
      />
    </ColumnsRow>
  )
}
