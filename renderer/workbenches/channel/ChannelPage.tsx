import { CloudRain, Radar, Waves } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { magnitude } from '../../../core/math/complex'
import { DEGREE } from '../../../core/math/constants'
import { roundUp } from '../../../core/math/scalar'
import { LOWEST_FOG_FREQUENCY } from '../../../core/propagation/fog'
import type { Link } from '../../../core/scenario/links'
import { groundSchema, layeredAtmosphereSchema } from '../../../core/schema'
import { touchesGround } from '../../../core/simulation/path-id'
import type { PathRecord } from '../../../core/simulation/path-record'
import { LOSS_TERMS } from '../../../core/studies/channel-study'
import { choosePath, labelOf, setField, useChosenPath, useLink, usePaths, useTime, useTraceable } from '../../document'
import { LinkChooser } from '../../frame'
import { SchemaFields } from '../../inspector'
import { OPTIONAL_STARTERS } from '../../inspector/starters'
import { usePreviewFault } from '../../results/views/Status'
import { roundStep } from '../../scene/geometry/steps'
import { attempt, Button, EmptyState, fixed, type Option, Segmented, Select, sentence } from '../../ui'
import { formatRange } from '../../ui/units'
import { AddPreset } from '../AddPreset'
import { Bench, type Figure, Labelled, Results } from '../Bench'
import { degrees, inDb, si } from '../format'
import type { ChannelAnswer, ChannelQuestion } from '../studies'
import { listed, useSubject } from '../subject'
import { useStudy, useZooms } from '../use-study'
import { ProfilePlot } from './ProfilePlot'
import { ArrivalsPlot, LOSS_NAMES, LobingPlot, LossPlot, type LossView } from './plots'

/** Stands for the direct path among the targets' ids, none of which has a space. */
const DIRECT = 'direct path'

const LOSS_VIEWS: Option<LossView>[] = [
  { value: 'total', label: 'Total' },
  { value: 'air', label: 'Atmosphere' },
]

/** On a round Earth there are more plots than fit at once. */
type Subject = 'way' | 'signal'

const SUBJECTS: Option<Subject>[] = [
  { value: 'way', label: 'Profile' },
  { value: 'signal', label: 'Frequency and pulse' },
]

function addGround(): void {
  setField('Add a ground', ['environment', 'ground'], groundSchema.parse(OPTIONAL_STARTERS['environment.ground']({})))
}

function addAtmosphere(): void {
  setField(
    'Add an atmosphere',
    ['environment', 'atmosphere'],
    layeredAtmosphereSchema.parse(OPTIONAL_STARTERS['environment.atmosphere']?.({}) ?? {}),
  )
}

function figuresOf(
  { range, losses, lobing }: ChannelAnswer,
  rangeName: string,
  isEcho: boolean,
  carrier: number,
): (Figure | undefined)[] {
  const terms =
    losses.total > losses.spreading ? LOSS_TERMS.filter((term) => losses[term] > 0) : (['spreading'] as const)
  const bounce = lobing?.bounce
  const way = isEcho ? 'Out and back' : 'One way'
  return [
    { name: rangeName, value: formatRange(range) },
    ...terms.map((term) => ({
      name: LOSS_NAMES[term],
      value: inDb(losses[term], losses[term] < 1 ? 3 : 2),
      note: term === 'fog' && carrier < LOWEST_FOG_FREQUENCY ? `as at ${si(LOWEST_FOG_FREQUENCY, 'Hz')}` : undefined,
      help: `${way}, by the direct route.`,
    })),
    lobing && {
      name: lobing.isRound ? 'Propagation factor' : 'Two-ray gain',
      value: inDb(lobing.gainDb),
      help: 'Of all routes together over the direct one in free space, for a steady carrier.',
    },
    bounce && {
      name: `Bounce at ${degrees(bounce.grazingAngle, 2)}`,
      value: `${fixed(magnitude(bounce.reflection), 2)} ∠ ${degrees(Math.atan2(bounce.reflection.im, bounce.reflection.re) / DEGREE, 0)}`,
      note: `${si(bounce.extraLength, 'm')} longer`,
      help: "On the way from the transmitter: the grazing angle, the ground's reflection coefficient, and the length that the bounce adds.",
    },
  ]
}

type PlotsProps = { link: Link; path: PathRecord; name: string; view: LossView; showsProfile: boolean }

function Plots({ link, path, name, view, showsProfile }: PlotsProps): ReactNode {
  const [whole, time, fault] = [useTraceable(), useTime(), usePreviewFault()]
  const { target } = path
  const isEcho = target !== null
  const [zooms, zoomOf] = useZooms<keyof ChannelQuestion['zooms']>()
  // The worker is sent no other target.
  const scenario = useMemo(
    () => ({ ...whole, platforms: whole.platforms.filter(({ id, sensors }) => id === target || sensors.length > 0) }),
    [whole, target],
  )
  const range = Math.max(path.pathLength / (isEcho ? 2 : 1), 1)
  const farthest = roundUp(1.5 * range, roundStep(range / 2))
  const feed = useStudy(
    'channel',
    useMemo(
      () => ({ scenario, link: link.id, target, time, ranges: [0, farthest], zooms }),
      [scenario, link.id, target, time, farthest, zooms],
    ),
  )
  const { answer } = feed
  const rangeName = isEcho && !link.monostatic ? 'Bistatic range' : 'Range'
  const carrier = link.transmitter.sensor.frequency
  return (
    <Results
      feed={feed}
      fault={fault}
      figures={answer && figuresOf(answer, rangeName, isEcho, carrier)}
      layout={showsProfile && answer?.profiles.length === 1 ? 'wide-first' : undefined}
    >
      {answer && (
        <>
          {showsProfile &&
            answer.profiles.map((profile, leg) => {
              const { id } = (leg === 0 ? link.transmitter : link.receiver).sensor
              const labelOfSensor = (sensor: string): string => labelOf(whole, { kind: 'sensor', id: sensor })
              const to = isEcho ? name : labelOfSensor(link.receiver.sensor.id)
              return profile ? (
                <ProfilePlot key={id} profile={profile} from={labelOfSensor(id)} to={to} />
              ) : (
                <EmptyState key={id} title="No profile">
                  One end is straight above the other.
                </EmptyState>
              )
            })}
          <LossPlot
            title="Loss by range"
            x={{
              label: rangeName === 'Range' ? rangeName : `${rangeName}, half the path`,
              unit: 'm',
              measure: 'range',
              span: answer.ranges,
            }}
            curves={answer.againstRange}
            view={view}
            here={{ x: answer.range, label: name, losses: answer.losses }}
            {...zoomOf('range')}
          />
          {!showsProfile && (
            <LossPlot
              title="Loss by frequency"
              x={{ label: 'Frequency', unit: 'Hz', log: true, span: answer.band }}
              curves={answer.againstFrequency}
              view={view}
              kilometres={(answer.range * (isEcho ? 2 : 1)) / 1000}
              here={{ x: carrier, label: si(carrier, 'Hz', 4), losses: answer.losses }}
              {...zoomOf('frequency')}
            />
          )}
          {answer.lobing ? (
            <LobingPlot lobing={answer.lobing} name={name} isEcho={isEcho} {...zoomOf('height')} />
          ) : (
            <EmptyState
              icon={Waves}
              title="No ground"
              action={<Button onClick={() => attempt(addGround)}>Add a ground</Button>}
            >
              In free space each leg has one ray. A ground adds a second, and the two make lobes in height.
            </EmptyState>
          )}
          {showsProfile ? null : typeof answer.arrivals === 'string' ? (
            <EmptyState title="No pulse to draw">{sentence(answer.arrivals)}.</EmptyState>
          ) : (
            <ArrivalsPlot arrivals={answer.arrivals} {...zoomOf('pulse')} />
          )}
        </>
      )}
    </Results>
  )
}

function NoPath({ link }: { link?: Link }): ReactNode {
  const fault = usePreviewFault()
  if (fault) return <EmptyState title="Nothing to draw">{sentence(fault)}.</EmptyState>
  return link ? (
    <EmptyState icon={Radar} title="No path at this time" action={<AddPreset id="airliner">Add a target</AddPreset>}>
      The losses are those on the way to a target and back.
    </EmptyState>
  ) : (
    <EmptyState icon={Radar} title="No link yet" action={<AddPreset id="surveillance">Add a radar</AddPreset>}>
      The channel is what lies between a transmitter, a target and a receiver.
    </EmptyState>
  )
}

export default function ChannelPage(): ReactNode {
  const [scenario, link, paths, chosen] = [useTraceable(), useLink(), usePaths(), useChosenPath()]
  const [view, setView] = useState<LossView>('total')
  const [shown, setShown] = useState<Subject>('way')
  const isRound = scenario.environment.earth !== undefined
  const straight = useMemo(
    () =>
      paths
        .filter((path) => path.link === link?.id && !touchesGround(path.route))
        .map((path) => ({ id: path.target ?? DIRECT, path })),
    [paths, link],
  )
  const subject = useSubject(
    straight,
    chosen && (chosen.target ?? DIRECT),
    straight.find(({ id }) => id !== DIRECT)?.id,
  )
  const nameOf = (id: string): string => (id === DIRECT ? 'Direct path' : labelOf(scenario, { kind: 'platform', id }))
  const controls = (
    <>
      {link && (
        <Labelled name="Link">
          <LinkChooser />
        </Labelled>
      )}
      {subject && (
        <Labelled name="Path">
          <Select
            label="Path"
            value={subject.id}
            options={listed(straight, subject).map(({ id }) => ({ value: id, label: nameOf(id) }))}
            onChange={(id) => choosePath((straight.find((each) => each.id === id) ?? subject).path)}
          />
        </Labelled>
      )}
      {isRound && subject && <Segmented label="Plots" value={shown} options={SUBJECTS} onChange={setShown} />}
      <span className="spacer" />
      {scenario.environment.atmosphere ? (
        subject && (
          <Labelled name="Losses">
            <Segmented label="Losses" value={view} options={LOSS_VIEWS} onChange={setView} />
          </Labelled>
        )
      ) : (
        <Labelled name="A vacuum: no gas, fog or rain">
          <Button icon={CloudRain} onClick={() => attempt(addAtmosphere)}>
            Add an atmosphere
          </Button>
        </Labelled>
      )}
    </>
  )
  return (
    <Bench item={{ kind: 'environment' }} controls={controls} fields={<SchemaFields path={['environment']} />}>
      {link && subject ? (
        <Plots
          key={`${link.id} ${subject.id} ${view}`}
          link={link}
          path={subject.path}
          name={nameOf(subject.id)}
          view={view}
          showsProfile={isRound && shown === 'way'}
        />
      ) : (
        <NoPath link={link} />
      )}
    </Bench>
  )
}
