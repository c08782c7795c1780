import { Crosshair } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { FieldPath } from '../../../core/errors'
import { dbToPower, powerToDb } from '../../../core/math/decibels'
import type { Link } from '../../../core/scenario/links'
import type { Platform, Signature, Target } from '../../../core/schema'
import { drawingLink } from '../../../core/simulation/draws'
import type { PathRecord } from '../../../core/simulation/path-record'
import {
  dependsOnFrequency,
  frameDraw,
  type Look,
  lookOf,
  monostaticLook,
  rcsAt,
  rcsSpectrum,
  signatureHistory,
  termsOf,
} from '../../../core/studies/signature-study'
import type { Wave } from '../../../core/targets/reflector'
import {
  type Item,
  nameOf,
  pathOf,
  platformOf,
  select,
  setField,
  useChosenPath,
  useFrame,
  useLink,
  usePaths,
  useScenario,
  useSelection,
  useTime,
  useTraceable,
} from '../../document'
import { LinkChooser } from '../../frame'
import { SchemaFields } from '../../inspector'
import type { Marker, Point, Zoom } from '../../plots'
import { attempt, Button, EmptyState, Notice, QuantityField, Select } from '../../ui'
import { AddPreset } from '../AddPreset'
import { Bench, type Figure, Labelled, Results } from '../Bench'
import { anglesText, degrees, inDb, si } from '../format'
import { ANY_CARRIER, listed, useSubject } from '../subject'
import { useStudy } from '../use-study'
import { AspectHistory, changes, RcsHistory } from './history-plots'
import {
  FluctuationPlot,
  isUniform,
  levelSpan,
  pointOf,
  RcsCut,
  RcsMap,
  RcsSpectrum,
  Steady,
  TERM_NAMES,
} from './plots'

type TargetPlatform = Platform & { target: Target }

const NOSE_ON = monostaticLook([0, 0])

function area(levelDb: number): string | undefined {
  const digits = Number(dbToPower(levelDb).toPrecision(3))
  if (digits === 0) return undefined
  return `${digits < 1e-3 || digits >= 1e7 ? digits.toExponential().replace('-', '−') : digits.toLocaleString('en', { maximumFractionDigits: 5 })} m²`
}

function lookFigures(signature: Signature, look: Look, wave: Wave, name: string): Figure[] {
  const help = 'Seen from the target, in its own axes: azimuth from the nose towards the left, and elevation up.'
  const angles =
    signature.type === 'bistatic'
      ? [
          { name: 'Transmitter', value: anglesText(look.transmitter), help },
          { name: 'Receiver', value: anglesText(look.receiver), help },
        ]
      : [{ name, value: anglesText(look.aspect), help: `${help} On a bistatic link it is the bisector.` }]
  const levels = termsOf(signature).map((term) => {
    const levelDb = rcsAt(signature, term, look, wave)
    return { name: TERM_NAMES[term], value: inDb(levelDb, 2, 'dBsm'), note: area(levelDb) }
  })
  return [...angles, ...levels]
}

/** The chosen path to this target, or else the link's straight one. */
function useEcho(id: string, link: Link | undefined): PathRecord | undefined {
  const [chosen, paths] = [useChosenPath(), usePaths()]
  return chosen?.target === id ? chosen : paths.find((path) => path.link === link?.id && path.target === id)
}

/** A table that is read outside its frequencies returns nothing. */
function OffTable({ signature, frequency }: { signature: Signature; frequency: number }): ReactNode {
  const listedAt = (signature.type === 'pattern' && signature.frequency) || []
  const [first, last] = [listedAt[0], listedAt[listedAt.length - 1]]
  if (listedAt.length < 2 || (frequency >= first && frequency <= last)) return null
  return (
    <Notice tone="warning">
      The table runs from {si(first, 'Hz', 4)} to {si(last, 'Hz', 4)}, so nothing returns at {si(frequency, 'Hz', 4)}.
    </Notice>
  )
}

type PlotsProps = {
  platform: TargetPlatform
  path: FieldPath
  frequency: number
  picked?: Point
  onPick: (point: Point) => void
}

function Plots({ platform, path, frequency, picked, onPick }: PlotsProps): ReactNode {
  const [scenario, traceable, link, time, frame] = [useScenario(), useTraceable(), useLink(), useTime(), useFrame()]
  const { id } = platform
  const { signature, fluctuation } = platform.target
  const bistatic = signature.type === 'bistatic'
  const echo = useEcho(id, link)
  const route = echo?.route
  const seen = useMemo(() => {
    const traced = traceable.platforms.find((each) => each.id === id)
    return link && route && traced && lookOf(traceable, link, traced, route, time)
  }, [traceable, link, id, route, time])
  const look = useMemo((): Look => {
    const now = seen ?? NOSE_ON
    if (!picked) return now
    if (!bistatic) return monostaticLook([picked.x, picked.y])
    return { ...now, transmitter: [picked.y, now.transmitter[1]], receiver: [picked.x, now.receiver[1]] }
  }, [seen, picked, bistatic])

  const speed = scenario.environment.propagationSpeed
  const wave = useMemo(() => ({ frequency, wavelength: speed / frequency }), [frequency, speed])
  const [zoom, setZoom] = useState<Zoom>({})
  // Only a bistatic table's map changes as the target moves.
  const [out, back] = bistatic ? [look.transmitter[1], look.receiver[1]] : [0, 0]
  const feed = useStudy(
    'signature',
    useMemo(() => ({ signature, wave, elevations: [out, back] as const, zoom }), [signature, wave, out, back, zoom]),
  )
  const spectrum = useMemo(() => rcsSpectrum(signature, look, wave), [signature, look, wave])
  const history = useMemo(() => {
    const traced = traceable.platforms.find((each): each is TargetPlatform => each.id === id && !!each.target)
    // A matrix has three maps to show, and no one RCS.
    const applies = link && traced && traceable.timing.frames > 1 && traced.target.signature.type !== 'scattering'
    return applies ? signatureHistory(traceable, link, traced, wave) : undefined
  }, [traceable, link, id, wave])
  const answer = feed.answer?.type === signature.type ? feed.answer : undefined
  if (!answer) return <Results feed={feed}>{null}</Results>

  const terms = termsOf(signature)
  const span = levelSpan(signature, answer)
  const markers: Marker[] = []
  if (seen)
    markers.push({ id: 'seen', ...pointOf(seen, bistatic), label: 'Now', colour: 'var(--target)', selected: true })
  if (picked) markers.push({ id: 'picked', ...picked, label: 'Picked', shape: 'cross' })
  const drawer = link ? drawingLink(traceable, link) : ''
  const fluctuates = fluctuation !== 'none'
  const draw = fluctuates && link ? frameDraw(scenario.seed, drawer, { id, fluctuation }, frame) : undefined
  const figures = [
    ...lookFigures(signature, look, wave, picked ? 'Picked aspect' : seen ? 'Aspect now' : 'Aspect'),
    !picked && echo && !link?.monostatic && { name: 'Bistatic angle', value: degrees(echo.bistaticAngle ?? 0) },
    !answer.isFlat && { name: 'Peak', value: inDb(answer.peakDb, 2, 'dBsm'), help: 'The highest on the map.' },
    draw !== undefined && {
      name: `Draw in frame ${frame}`,
      value: inDb(powerToDb(draw)),
      help: "The fluctuation's factor on the RCS, in the frame's first pulse.",
    },
  ]
  const fluctuate = (): void =>
    setField(`Set Fluctuation of ${nameOf(platform)}`, [...path, 'fluctuation'], 'swerling1')
  // A map of one colour says nothing.
  const mapped = answer.isFlat ? [] : terms
  const upper = [
    ...mapped.map((term, i) => (
      <RcsMap
        key={term}
        term={term}
        grid={answer.maps[i]}
        {...{ span, bistatic, markers, onPick, zoom }}
        onZoom={setZoom}
      />
    )),
    history && (answer.isFlat || changes(history)) && <RcsHistory key="history" {...{ history, time }} />,
    history && answer.isFlat && <AspectHistory key="aspect" {...{ history, time }} />,
    spectrum && (
      <RcsSpectrum key="spectrum" line={spectrum} frequency={frequency} levelDb={rcsAt(signature, 'rcs', look, wave)} />
    ),
  ].filter(Boolean)
  return (
    <Results
      feed={feed}
      figures={figures}
      layout={`signature-${upper.length}`}
      notice={<OffTable signature={signature} frequency={frequency} />}
    >
      {upper}
      {(bistatic ? (['receiver', 'transmitter'] as const) : (['azimuth', 'elevation'] as const)).map((plane) => (
        <RcsCut key={plane} {...{ signature, look, wave, plane, span }} shape={picked ? 'cross' : 'ring'} />
      ))}
      {fluctuates ? (
        <FluctuationPlot seed={scenario.seed} link={drawer} {...{ id, fluctuation, draw }} />
      ) : (
        <Steady onFluctuate={() => attempt(fluctuate)} />
      )}
    </Results>
  )
}

/** The target to open on: one whose RCS changes with aspect, or else one whose RCS fluctuates. */
function mostTelling(targets: readonly TargetPlatform[]): TargetPlatform | undefined {
  return (
    targets.find(({ target }) => target.signature.type !== 'constant' && !isUniform(target.signature)) ??
    targets.find(({ target }) => target.fluctuation !== 'none')
  )
}

export default function SignaturePage(): ReactNode {
  const [scenario, link, last] = [useScenario(), useLink(), useSelection().at(-1)]
  const targets = useMemo(
    () => scenario.platforms.filter((each): each is TargetPlatform => each.target !== undefined),
    [scenario.platforms],
  )
  const platform = useSubject(targets, last && platformOf(scenario, last)?.id, mostTelling(targets)?.id)
  const [frequency, setFrequency] = useState<number>()
  const [pick, setPick] = useState<{ on: string; point: Point }>()
  if (!platform) {
    return (
      <EmptyState icon={Crosshair} title="No target yet" action={<AddPreset id="airliner">Add a target</AddPreset>}>
        A target's RCS is drawn here from every side, with the aspect that the radar sees.
      </EmptyState>
    )
  }
  const item: Item = { kind: 'platform', id: platform.id }
  const path = [...(pathOf(scenario, item) ?? []), 'target']
  const { signature } = platform.target
  // A bistatic table's map has other axes, so a pick and a zoom do not carry over to it.
  const axes = `${platform.id} ${signature.type === 'bistatic'}`
  const picked = pick?.on === axes ? pick.point : undefined
  const carrier = link?.transmitter.sensor.frequency ?? ANY_CARRIER
  const controls = (
    <>
      <Labelled name="Target">
        <Select
          label="Target shown"
          value={platform.id}
          options={listed(targets, platform).map((each) => ({ value: each.id, label: nameOf(each) }))}
          onChange={(id) => select({ kind: 'platform', id })}
        />
      </Labelled>
      {link && (
        <Labelled name="Seen by">
          <LinkChooser />
        </Labelled>
      )}
      {dependsOnFrequency(signature) && (
        <Labelled name="Drawn at">
          <QuantityField
            label="Frequency drawn"
            unit="Hz"
            min={1}
            max={1e15}
            value={frequency}
            placeholder={si(carrier, 'Hz', 4)}
            onCommit={setFrequency}
            onClear={() => setFrequency(undefined)}
          />
        </Labelled>
      )}
      <span className="spacer" />
      {picked ? (
        <Button onClick={() => setPick(undefined)}>Follow the aspect</Button>
      ) : (
        <span className="muted truncate">
          {isUniform(signature) ? 'The same from every direction' : 'Click a map to cut through that point'}
        </span>
      )}
    </>
  )
  // Its motion sets the aspect.
  const fields = (
    <>
      <SchemaFields path={path} />
      <SchemaFields path={path.slice(0, -1)} omit={['name', 'id', 'glyph', 'target', 'sensors']} />
    </>
  )
  return (
    <Bench item={item} controls={controls} fields={fields}>
      <Plots
        key={axes}
        platform={platform}
        path={path}
        frequency={(dependsOnFrequency(signature) && frequency) || carrier}
        picked={picked}
        onPick={(point) => setPick({ on: axes, point })}
      />
    </Bench>
  )
}
