// A place as range, bearing and altitude or as latitude and longitude, and a motion as speed and course.
// These are other views of the file's position and velocity.
import type { ReactNode } from 'react'
import { type FieldPath, InputError } from '../../core/errors'
import { placeOfPosition, positionOfPlace } from '../../core/geometry/geodetic'
import { type Placement, type Travel, travelOf } from '../../core/geometry/placement'
import { trajectoryOf } from '../../core/geometry/trajectory'
import { copy, type Vec3, ZERO } from '../../core/math/vector'
import type { Platform, Scenario } from '../../core/schema'
import { formatQuantity } from '../../core/text/quantity'
import {
  checkOutOfHills,
  countHeightsFrom,
  draftOf,
  earthIn,
  edit,
  groundAltitude,
  nameOf,
  placeOfWritten,
  setField,
  setTravel,
  startingAt,
  tidy,
  Vantage,
} from '../document'
import { SiteChooser, useSite } from '../frame/SiteChooser'
import { attempt, formatBearing, QuantityField, Segmented } from '../ui'
import { platformAt } from './context'
import { ColumnsRow, Row } from './Row'

const COMPASS = { unit: '°', min: -360, max: 720 } as const

const HELP = {
  Range: "The slant range from the site's sensor. From the origin, it is along the ground.",
  Bearing: 'Clockwise from north.',
  Altitude: "Above sea level: z plus the origin's altitude. It also takes 3000 ft or FL330.",
  Height: 'Above the ground under it.',
  Latitude: 'WGS 84, north positive.',
  Longitude: 'WGS 84, east positive.',
  Speed: 'Over the ground.',
  Course: 'Where it goes, clockwise from north.',
  Climb: 'Upwards. Negative in a descent.',
}

const DATUMS = [
  { value: 'sea', label: 'Sea' },
  { value: 'ground', label: 'Ground' },
] as const

const DATUM_HELP = 'It keeps its altitude as it moves, or its height above the ground. Switching leaves it where it is.'

function columns(...titles: (keyof typeof HELP)[]): { title: string; help: string }[] {
  return titles.map((title) => ({ title, help: HELP[title] }))
}

type Props = { scenario: Scenario; path: FieldPath }

/** `path` leads to a waypoint's position, or to a platform's, which is shown as it is when the run starts. */
export function PlaceFields({ scenario, path }: Props): ReactNode {
  const { origin, timing } = scenario
  const platform = platformAt(scenario, path)
  const site = useSite(scenario, platform)
  const waypoint = platform.waypoints?.[path[3] as number]
  const time = waypoint?.time ?? timing.start
  const earth = earthIn(scenario)
  const aboveGround = Boolean(platform.aboveGround && earth.terrain)
  const written = waypoint?.position ?? copy(trajectoryOf(platform).at(time).position)
  const position = placeOfWritten(platform, earth, written)
  const write = (to: Vec3): void => {
    checkOutOfHills(earth, placeOfWritten(platform, earth, to))
    setField(`Move ${nameOf(platform)}`, path, waypoint ? tidy(to) : startingAt(to, platform.velocity ?? ZERO, time))
  }
  const moveOver = ([x, y]: Vec3): void => write([x, y, written[2]])

  const vantage = new Vantage(scenario, site, time)
  const placement = vantage.placementOf(position)
  const change = (part: Partial<Placement>): void =>
    moveOver(vantage.placeAt({ ...placement, height: written[2], ...part }, aboveGround))
  const place = origin && placeOfPosition(position, origin)
  const coordinate = (label: string, index: 0 | 1, limit: number): ReactNode =>
    place && (
      <QuantityField
        label={label}
        unit="°"
        min={-limit}
        max={limit}
        value={place[index]}
        format={(degrees) => formatQuantity(Number(degrees.toFixed(6)), '°', 9)}
        onCommit={(degrees) =>
          moveOver(positionOfPlace(index === 0 ? [degrees, place[1], place[2]] : [place[0], degrees, place[2]], origin))
        }
      />
    )
  return (
    <>
      <Row scenario={scenario} paths={[]} title="Seen" help="The site that the range and the bearing are from.">
        <SiteChooser scenario={scenario} subject={platform} />
      </Row>
      <ColumnsRow
        scenario={scenario}
        paths={[path]}
        columns={columns('Range', 'Bearing', aboveGround ? 'Height' : 'Altitude')}
      >
        <QuantityField
          label="Range"
          unit="m"
          measure="range"
          min={0}
          digits={placement.range < 10_000 ? 4 : 5}
          value={placement.range}
          onCommit={(range) => change({ range })}
        />
        <QuantityField
          label="Bearing"
          {...COMPASS}
          value={placement.bearing}
          format={(degrees) => formatBearing(degrees, 2)}
          onCommit={(bearing) => {
            if (vantage.isOverhead(position)) throw new InputError('give it a range first')
            change({ bearing })
          }}
        />
        <QuantityField
          label={aboveGround ? 'Height' : 'Altitude'}
          unit="m"
          measure="altitude"
          digits={4}
          value={written[2] + groundAltitude(scenario)}
          onCommit={(height) =>
            write(
              aboveGround
                ? [written[0], written[1], height]
                : vantage.atHeight(position, height - groundAltitude(scenario)),
            )
          }
        />
      </ColumnsRow>
      {place && (
        <ColumnsRow scenario={scenario} paths={[]} columns={columns('Latitude', 'Longitude')}>
          {coordinate('Latitude', 0, 90)}
          {coordinate('Longitude', 1, 180)}
        </ColumnsRow>
      )}
    </>
  )
}

/** Over terrain: whether all of a platform's heights count from the sea or the ground. `path` leads to any of its fields. */
export function DatumField({ scenario, path }: Props): ReactNode {
  const platform = platformAt(scenario, path)
  const earth = earthIn(scenario)
  if (!earth.terrain) return null
  const countFrom = (datum: 'sea' | 'ground'): void =>
    edit(`Count the heights of ${nameOf(platform)} from the ${datum}`, (draft) =>
      countHeightsFrom(
        draftOf(draft, { kind: 'platform', id: platform.id }),
        earth,
        datum === 'ground',
        scenario.timing.start,
      ),
    )
  return (
    <Row scenario={scenario} paths={[[...path.slice(0, 2), 'aboveGround']]} title="Height from" help={DATUM_HELP}>
      <Segmented
        label="Height from"
        value={platform.aboveGround ? 'ground' : 'sea'}
        options={DATUMS}
        onChange={(datum) => attempt(() => countFrom(datum))}
      />
    </Row>
  )
}

/** `path` leads to the velocity of a platform on a straight line. */
export function TravelFields({ scenario, path }: Props): ReactNode {
  const platform = platformAt(scenario, path)
  const { speed, course, climb } = travelOf(platform.velocity ?? ZERO)
  const change = (part: Partial<Travel>): void =>
    edit(`Change how ${nameOf(platform)} moves`, (draft) =>
      setTravel(draftOf<Platform>(draft, { kind: 'platform', id: platform.id }), part, scenario.timing.start),
    )
  return (
    <ColumnsRow scenario={scenario} paths={[path]} columns={columns('Speed', 'Course', 'Climb')}>
      <QuantityField
        label="Speed"
        unit="m/s"
        measure="speed"
        min={0}
        digits={4}
        value={speed}
        onCommit={(next) => change({ speed: next })}
      />
      <QuantityField
        label="Course"
        {...COMPASS}
        value={speed > 0 ? course : undefined}
        placeholder="At rest"
        format={formatBearing}
        onCommit={(next) => {
          if (speed === 0) throw new InputError('give it a speed first')
          change({ course: next })
        }}
      />
      <QuantityField
        label="Climb"
        unit="m/s"
        measure="climb"
        digits={4}
        value={climb}
        onCommit={(next) => change({ climb: next })}
      />
    </ColumnsRow>
  )
}
