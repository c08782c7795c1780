// The pulses' times, and what a canceller that works across them passes at each speed.
import { type ReactNode, useMemo, useState } from 'react'
import { waveformFigures } from '../../../core/scenario/figures'
import { stationsOf, transmits } from '../../../core/scenario/links'
import { pulseErrors } from '../../../core/scenario/rules'
import type { Waveform } from '../../../core/schema'
import { CancellerStudy } from '../../../core/studies/canceller-study'
import type { PulseSchedule } from '../../../core/waveforms/schedule'
import { useLink, useScenario } from '../../document'
import { LinePlot, type Marker, type Reference, type Series, seriesColour, type Zoom } from '../../plots'
import { formatRange, formatSpeed } from '../../ui/units'
import { type Figure, Results } from '../Bench'
import { inDb, si } from '../format'

const CANCELLERS = [
  { canceller: 'two-pulse', label: 'Two-pulse' },
  { canceller: 'three-pulse', label: 'Three-pulse' },
] as const

/** dB */
const GAIN_SPAN = [-40, 10] as const
/** Intervals that are drawn, at the least, and that are labelled, at the most. */
const INTERVALS = { fewest: 4, labelled: 10 }

/** Doppler shifts are shown as speeds where a sensor sends the waveform, and so gives it a wavelength. */
type Scale = { label: string; unit: string; perHertz: number; carrier?: number }

function useScale(waveform: Waveform): Scale {
  const [scenario, link] = [useScenario(), useLink()]
  const senders = [link?.transmitter, ...stationsOf(scenario).filter(transmits)]
  const carrier = senders.find((station) => station?.sensor.waveform === waveform.id)?.sensor.frequency
  if (!carrier) return { label: 'Doppler shift', unit: 'Hz', perHertz: 1 }
  const perHertz = scenario.environment.propagationSpeed / carrier / 2
  return { label: `Radial speed at ${si(carrier, 'Hz', 4)}`, unit: 'm/s', perHertz, carrier }
}

function shiftText({ unit, perHertz, carrier }: Scale, shift: number): string {
  return carrier ? formatSpeed(shift * perHertz, 4) : si(shift, unit, 4)
}

function intervalsOf(schedule: PulseSchedule, count = schedule.cycle): number[] {
  return Array.from({ length: count }, (_, pulse) => schedule.between(pulse, pulse + 1))
}

function figuresOf(waveform: Waveform, study: CancellerStudy, scale: Scale, speed: number): (Figure | undefined)[] {
  const { schedule, firstBlind } = study
  const { isStaggered, shortestInterval, prf } = schedule
  const { duty, pulseWidth, unambiguousRange } = waveformFigures(waveform, speed)
  const percent = (share: number): string => `${Number((100 * share).toPrecision(3))} %`
  const dips = CANCELLERS.map(({ canceller }) => study.deepestDip(canceller))
  const isCutShort = (firstBlind ?? Number.POSITIVE_INFINITY) > 2 * study.reach
  return [
    {
      name: 'Pulse interval',
      value: si(shortestInterval, 's') + (isStaggered ? ` to ${si(Math.max(...intervalsOf(schedule)), 's')}` : ''),
    },
    {
      name: 'Unambiguous range',
      value: formatRange(unambiguousRange),
      help: 'The farthest that an echo can come from before the next pulse leaves. The shortest interval sets it.',
    },
    {
      name: 'Duty',
      value: percent(duty),
      note: isStaggered ? `${percent(pulseWidth / shortestInterval)} at most` : undefined,
      help: 'The share of the time spent sending: on average, and with a stagger also in the shortest interval.',
    },
    {
      name: scale.carrier ? 'First blind speed' : 'First blind Doppler shift',
      value: firstBlind ? shiftText(scale, firstBlind) : 'None in reach',
      note: firstBlind && isStaggered ? `${Number((firstBlind / prf).toPrecision(4))} × unstaggered` : undefined,
      help: 'The echo turns by whole cycles in every interval, so a canceller takes it for a still one.',
    },
    dips[0] && {
      name: `Deepest dip${isCutShort ? ` up to ${shiftText(scale, study.reach)}` : ''}`,
      value: inDb(dips[0].gainDb),
      note: dips[1] && `${inDb(dips[1].gainDb)} with three pulses`,
      help: `The two-pulse canceller's lowest gain before the first blind speed, at ${shiftText(scale, dips[0].dopplerShift)}.`,
    },
  ]
}

/** `doppler` is in Hz. */
export type NamedEcho = { name: string; doppler: number }

function ResponsePlot({ study, scale, echo }: { study: CancellerStudy; scale: Scale; echo?: NamedEcho }): ReactNode {
  const [zoom, setZoom] = useState<Zoom>({})
  const { perHertz, label, unit } = scale
  const series = useMemo(
    () =>
      CANCELLERS.map(({ canceller, label }): Series => {
        const { x, y } = study.response(canceller, zoom.x && [zoom.x[0] / perHertz, zoom.x[1] / perHertz])
        return { label, x: x.map((shift) => shift * perHertz), y }
      }),
    [study, perHertz, zoom.x],
  )
  const { firstBlind } = study
  const references: Reference[] = firstBlind
    ? [{ x: firstBlind * perHertz, label: `First blind ${scale.carrier ? 'speed' : 'shift'}`, colour: 'var(--text)' }]
    : []
  const markers: Marker[] = echo
    ? [
        {
          id: 'echo',
          x: Math.abs(echo.doppler) * perHertz,
          y: Math.max(study.gainDb('two-pulse', echo.doppler), GAIN_SPAN[0]),
          label: echo.name,
          colour: 'var(--target)',
        },
      ]
    : []
  return (
    <LinePlot
      title="Canceller response"
      x={{ label, unit, measure: scale.carrier ? 'speed' : undefined, span: [0, study.reach * perHertz] }}
      y={{ label: 'Gain over noise', unit: 'dB', span: GAIN_SPAN }}
      {...{ series, references, markers, zoom }}
      onZoom={setZoom}
    />
  )
}

function TimesPlot({ schedule, pulseWidth }: { schedule: PulseSchedule; pulseWidth: number }): ReactNode {
  const count = Math.max(schedule.cycle, INTERVALS.fewest)
  const end = schedule.timeOf(count) + pulseWidth
  const series = useMemo((): Series[] => {
    const starts = Array.from({ length: count + 1 }, (_, pulse) => schedule.timeOf(pulse))
    const x = starts.flatMap((start) => [start, start, start + pulseWidth, start + pulseWidth])
    return [{ label: 'Sending', x, y: starts.flatMap(() => [0, 1, 1, 0]), kind: 'area', colour: seriesColour(0) }]
  }, [schedule, pulseWidth, count])
  const references = intervalsOf(schedule, count > INTERVALS.labelled ? 0 : count).map(
    (interval, pulse): Reference => ({ x: schedule.timeOf(pulse), label: si(interval, 's', 4) }),
  )
  return (
    <LinePlot
      title="Pulse times"
      x={{ label: 'Time from the first pulse', unit: 's', span: [-0.01 * end, 1.01 * end] }}
      y={{ label: 'Sending (1) or not (0)', span: [0, 1.4] }}
      {...{ series, references }}
    />
  )
}

export function PulseTrain({ waveform, echo }: { waveform: Waveform; echo?: NamedEcho }): ReactNode {
  const speed = useScenario().environment.propagationSpeed
  const scale = useScale(waveform)
  const { prf, stagger } = waveform
  const study = useMemo(() => new CancellerStudy({ prf, stagger }), [prf, stagger])
  const { label, unit, perHertz, carrier } = scale
  const fault = pulseErrors(waveform).at(0)?.message
  const figures = useMemo(
    () => (fault ? [] : figuresOf(waveform, study, { label, unit, perHertz, carrier }, speed)),
    [fault, waveform, study, label, unit, perHertz, carrier, speed],
  )
  if (fault) return <Results fault={fault}>{null}</Results>
  return (
    <Results layout="train" figures={figures}>
      <ResponsePlot key={`${study.reach} ${perHertz}`} {...{ study, scale, echo }} />
      <TimesPlot schedule={study.schedule} pulseWidth={waveformFigures(waveform, speed).pulseWidth} />
    </Results>
  )
}
