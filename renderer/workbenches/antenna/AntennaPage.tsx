import { SatelliteDish } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { channelCount } from '../../../core/antennas/array'
import { InputError } from '../../../core/errors'
import type { AzEl } from '../../../core/geometry/angles'
import type { Link } from '../../../core/scenario/links'
import type { Antenna } from '../../../core/schema'
import { AntennaStudy } from '../../../core/studies/antenna-study'
import { sourceMismatch } from '../../../core/warnings/antenna-source'
import {
  labelOf,
  platformOf,
  select,
  useChosenPath,
  useLink,
  useLinks,
  usePaths,
  useScenario,
  useSelection,
} from '../../document'
import { SchemaFields } from '../../inspector'
import { EmptyState, Notice, type Option, QuantityField, Segmented, Select, sentence } from '../../ui'
import { AddPreset } from '../AddPreset'
import { Bench, Labelled, Results } from '../Bench'
import { anglesText, inDb, si } from '../format'
import { ANY_CARRIER, listed, useSubject } from '../subject'
import { ArrayLayout } from './ArrayLayout'
import { gratingFigure, patternFigures, sourceFigure } from './figures'
import { GratingDiagram } from './GratingDiagram'
import { CutPlot, type CutView, GainMap, type Sighting } from './plots'
import { SolidPattern } from './SolidPattern'
import { antennasOf, type MountedAntenna, useReceiveSide } from './subject'

const CUT_VIEWS: Option<CutView>[] = [
  { value: 'near', label: 'Near the beam' },
  { value: 'whole', label: 'All round' },
  { value: 'polar', label: 'Polar' },
]

/** The chosen link if the antenna is one of its ends, or else the first of which it is. */
function useLinkOf({ sensor, sends, hears }: MountedAntenna): Link | undefined {
  return [useLink(), ...useLinks()].find(
    (link) => (sends && link?.transmitter.sensor.id === sensor.id) || (hears && link?.receiver.sensor.id === sensor.id),
  )
}

/** The chosen path if it is the link's, or else its first echo or its direct path. */
function useSighting({ sensor, sends }: MountedAntenna, link: Link | undefined): Sighting | undefined {
  const [scenario, chosen, paths] = [useScenario(), useChosenPath(), usePaths()]
  const isOwn = (path?: { link: string }): boolean => path?.link === link?.id
  const path = isOwn(chosen) ? chosen : (paths.find((each) => isOwn(each) && each.target) ?? paths.find(isOwn))
  if (!path || !link) return undefined
  const isSender = sends && link.transmitter.sensor.id === sensor.id
  const far = path.target ?? (isSender ? link.receiver : link.transmitter).platform.id
  return {
    name: labelOf(scenario, { kind: 'platform', id: far }),
    angles: isSender ? path.angleOfDeparture : path.angleOfArrival,
  }
}

function Plots({ subject, view, beam }: { subject: MountedAntenna; view: CutView; beam: AzEl }): ReactNode {
  const { sensor, sends } = subject
  const link = useLinkOf(subject)
  const sighting = useSighting(subject, link)
  const carrier = sends && 'frequency' in sensor ? sensor.frequency : link?.transmitter.sensor.frequency
  const wavelength = useScenario().environment.propagationSpeed / (carrier ?? ANY_CARRIER)
  // An array that only receives has no steering of its own: its channels are summed towards any direction afterwards.
  const antenna = useMemo((): Antenna => {
    const { array } = subject.antenna
    return array && !sends ? { ...subject.antenna, array: { ...array, steer: beam } } : subject.antenna
  }, [subject.antenna, sends, beam])
  const study = useMemo(() => {
    try {
      return new AntennaStudy(antenna, wavelength)
    } catch (error) {
      if (error instanceof InputError) return error.message
      throw error
    }
  }, [antenna, wavelength])
  if (typeof study === 'string') return <Results fault={study}>{null}</Results>

  const isArray = channelCount(antenna) > 1
  const mismatch = carrier && sourceMismatch(antenna, carrier)
  const notice = mismatch ? (
    <Notice tone="warning">{sentence(mismatch)}.</Notice>
  ) : (
    isArray && !carrier && <Notice>It hears no transmitter, so the array is drawn at {si(ANY_CARRIER, 'Hz')}.</Notice>
  )
  const seenDbi = sighting && study.gainDbi(sighting.angles)
  const figures = [
    ...patternFigures(study),
    isArray && gratingFigure(study, antenna, wavelength),
    sourceFigure(antenna),
    sighting && {
      name: `Towards ${sighting.name}${isArray && !sends ? ', in this beam' : ''}`,
      value: Number(seenDbi) < study.peakDbi - 100 ? 'No gain' : inDb(seenDbi, 1, 'dBi'),
      note: `at ${anglesText(sighting.angles)}`,
      help: "The gain along the chosen path at the clock's time, and that direction in the mounting frame.",
    },
  ]
  const shared = { study, antenna, view, sighting }
  return (
    <Results figures={figures} layout={isArray ? 'array' : 'antenna'} notice={notice}>
      <SolidPattern study={study} />
      {isArray ? (
        <>
          <ArrayLayout antenna={antenna} wavelength={wavelength} />
          <GratingDiagram antenna={antenna} wavelength={wavelength} />
        </>
      ) : (
        antenna.type !== 'isotropic' && <GainMap key={view} {...shared} />
      )}
      <CutPlot key={`across ${view}`} cut={study.cuts[0]} {...shared} />
      <CutPlot key={`up ${view}`} cut={study.cuts[1]} {...shared} />
    </Results>
  )
}

export default function AntennaPage(): ReactNode {
  const [scenario, link, last, receiveSide] = [useScenario(), useLink(), useSelection().at(-1), useReceiveSide()]
  const antennas = useMemo(() => antennasOf(scenario), [scenario])
  const sensorId = last?.kind === 'sensor' ? last.id : last && platformOf(scenario, last)?.sensors[0]?.id
  const ofSelected = antennas.filter(({ sensor }) => sensor.id === sensorId)
  const subject = useSubject(antennas, ofSelected.at(receiveSide ? -1 : 0)?.id, link?.transmitter.sensor.id)
  const [view, setView] = useState<CutView>('near')
  const [beam, setBeam] = useState<AzEl>([0, 0])
  if (!subject) {
    return (
      <EmptyState
        icon={SatelliteDish}
        title="No antenna yet"
        action={<AddPreset id="surveillance">Add a radar</AddPreset>}
      >
        A sensor's gain is drawn here in every direction, with its beamwidths and its sidelobes.
      </EmptyState>
    )
  }
  const choose = (id: string): void => {
    const { sensor, sends } = antennas.find((each) => each.id === id) ?? subject
    useReceiveSide.setState(!sends && sensor.type === 'radar')
    select({ kind: 'sensor', id: sensor.id })
  }
  const controls = (
    <>
      <Labelled name="Antenna">
        <Select
          label="Antenna shown"
          value={subject.id}
          options={listed(antennas, subject).map(({ id, label }) => ({ value: id, label }))}
          onChange={choose}
        />
      </Labelled>
      {!subject.sends && channelCount(subject.antenna) > 1 && (
        <Labelled name="Channels summed towards">
          {(['azimuth', 'elevation'] as const).map((name, axis) => (
            <QuantityField
              key={name}
              label={`Beam ${name}`}
              prefix={name.slice(0, 2)}
              unit="°"
              min={-90}
              max={90}
              value={beam[axis]}
              onCommit={(angle) => setBeam(axis === 0 ? [angle, beam[1]] : [beam[0], angle])}
            />
          ))}
        </Labelled>
      )}
      <span className="spacer" />
      <Segmented label="Cuts" value={view} options={CUT_VIEWS} onChange={setView} />
    </>
  )
  return (
    <Bench
      item={{ kind: 'sensor', id: subject.sensor.id }}
      controls={controls}
      fields={<SchemaFields path={subject.path} />}
    >
      <Plots key={subject.id} {...{ subject, view, beam }} />
    </Bench>
  )
}
