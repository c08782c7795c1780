import { AudioWaveform, Plus, Spline } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { WINDOW_TITLES, WINDOWS, type WindowName } from '../../../core/processing/windows'
import type { Waveform } from '../../../core/schema'
import type { MaskFit } from '../../../core/studies/pulse-study'
import {
  addWaveform,
  type Item,
  labelOf,
  nameOf,
  pathOf,
  select,
  useChosenPath,
  useLink,
  usePaths,
  useScenario,
  useSelection,
} from '../../document'
import { SchemaFields } from '../../inspector'
import { attempt, Button, counted, EmptyState, fixed, Segmented, Select } from '../../ui'
import { Bench, type Figure, Labelled, Results } from '../Bench'
import { inDb, si } from '../format'
import type { WaveformAnswer, WaveformQuestion } from '../studies'
import { listed, useSubject } from '../subject'
import { useStudy, useZooms } from '../use-study'
import { addNotch, shapeWaveform } from './edits'
import { NotchFields } from './NotchFields'
import { type NamedEcho, PulseTrain } from './PulseTrain'
import { AmbiguityPlot, CompressedPlot, SpectrumPlot, TimePlot } from './plots'

const WINDOW_OPTIONS = WINDOWS.map((value) => ({ value, label: WINDOW_TITLES[value] }))

/** dB. A miss of less than this would read as 0.0. */
const LEAST_MISS = 0.05

function missFigure({ excess, shortfall }: MaskFit): Figure {
  const misses = [
    { side: 'over', ...excess },
    { side: 'under', ...shortfall },
  ].filter(({ levelDb }) => levelDb >= LEAST_MISS)
  // Too much power, as in a notch, matters before too little.
  const miss = misses.at(0)
  return {
    name: 'Outside the mask',
    value: miss ? inDb(miss.levelDb) : 'Nowhere',
    note: miss && `${miss.side}, at ${si(miss.frequency, 'Hz')}`,
    help: `${misses.map(({ side, levelDb, frequency }) => `Up to ${inDb(levelDb)} ${side} the mask, at ${si(frequency, 'Hz')}. `).join('')}A margin, wider bounds, gentler slopes or more iterations help the spectrum to keep inside.`,
  }
}

/** `speed` is the propagation speed, in m/s. */
function figuresOf(
  { matched, windowed, fit, shifted }: WaveformAnswer,
  speed: number,
  echo?: NamedEcho,
): (Figure | undefined)[] {
  const { width, sidelobe, integratedDb } = windowed ?? matched
  const asRange = (delay: number): number => (speed * delay) / 2
  return [
    {
      name: 'Main lobe',
      value: si(width, 's'),
      note: si(asRange(width), 'm'),
      help: 'Between the half-power points, in delay and in range.',
    },
    { name: 'Peak sidelobe', value: inDb(sidelobe?.levelDb) },
    {
      name: 'Integrated sidelobes',
      value: inDb(integratedDb),
      help: 'The energy outside the main lobe, over that inside it.',
    },
    windowed && {
      name: 'Window loss',
      value: inDb(windowed.windowLossDb, 2),
      help: 'Of the signal-to-noise ratio, against the matched filter.',
    },
    fit && {
      name: 'RMSE',
      value:
        fit.rmse > 0 && fit.rmse < 1e-3
          ? fit.rmse.toExponential(1).replace('-', '−')
          : String(Number(fit.rmse.toPrecision(3))),
      help: "The root-mean-square error of the spectrum's magnitudes outside the mask, weighted towards its low parts.",
    },
    fit && {
      name: 'Stopped by',
      value: fit.stoppedBy === 'threshold' ? 'Threshold' : 'Limit',
      note: `after ${counted(fit.iterations, 'iteration')}`,
      help: 'Whether the fit met its error threshold, or ran to its iteration limit. It keeps the best pass.',
    },
    fit && missFigure(fit),
    shifted &&
      echo && {
        name: `Doppler of ${echo.name}, ${si(echo.doppler, 'Hz')}`,
        value: `${fixed(asRange(shifted.delay), 2)} m`,
        note: `in range, ${inDb(shifted.lossDb, 2)} lost`,
        help: "How far this echo's Doppler shift moves its compressed peak in range, and what it takes off it.",
      },
  ]
}

/** The chosen echo, or else the link's first, if the link sends this waveform. */
function useEcho(waveform: Waveform): NamedEcho | undefined {
  const [scenario, link, chosen, paths] = [useScenario(), useLink(), useChosenPath(), usePaths()]
  if (!link || link.waveform.id !== waveform.id) return undefined
  const path = chosen?.target ? chosen : paths.find((each) => each.link === link.id && each.target)
  if (!path?.target) return undefined
  return { name: labelOf(scenario, { kind: 'platform', id: path.target }), doppler: path.dopplerShift }
}

function Plots({ waveform, window }: { waveform: Waveform; window: WindowName }): ReactNode {
  const scenario = useScenario()
  const echo = useEcho(waveform)
  const doppler = echo?.doppler
  const [zooms, zoomOf] = useZooms<keyof WaveformQuestion['zooms']>()
  const feed = useStudy(
    'waveform',
    useMemo(() => ({ waveform, window, doppler, zooms }), [waveform, window, doppler, zooms]),
  )
  const { answer } = feed
  return (
    <Results
      feed={feed}
      layout="waveform"
      figures={answer && figuresOf(answer, scenario.environment.propagationSpeed, echo)}
    >
      {answer && (
        <>
          <SpectrumPlot answer={answer} waveform={waveform} {...zoomOf('spectrum')} />
          <CompressedPlot answer={answer} {...zoomOf('compressed')} />
          <TimePlot answer={answer} {...zoomOf('time')} />
          <AmbiguityPlot answer={answer} {...zoomOf('ambiguity')} />
        </>
      )}
    </Results>
  )
}

function Train({ waveform }: { waveform: Waveform }): ReactNode {
  return <PulseTrain waveform={waveform} echo={useEcho(waveform)} />
}

const VIEWS = [
  { value: 'pulse', label: 'One pulse' },
  { value: 'train', label: 'Pulse train' },
] as const

type View = (typeof VIEWS)[number]['value']

/** The view that was chosen, until the stagger changes: only the pulse train shows what that does. */
function useShownView(waveform: Waveform | undefined): [View, (view: View) => void] {
  const stagger = String(waveform?.stagger ?? '')
  const [shown, setShown] = useState<{ view: View; stagger: string }>({ view: stagger ? 'train' : 'pulse', stagger })
  if (shown.stagger !== stagger) setShown({ view: stagger ? 'train' : shown.view, stagger })
  return [shown.view, (view) => setShown({ view, stagger })]
}

export default function WaveformPage(): ReactNode {
  const scenario = useScenario()
  const last = useSelection().at(-1)
  const sensor =
    last?.kind === 'sensor'
      ? scenario.platforms.flatMap(({ sensors }) => sensors).find(({ id }) => id === last.id)
      : undefined
  const selected = last?.kind === 'waveform' ? last.id : sensor && 'waveform' in sensor ? sensor.waveform : undefined
  const waveform = useSubject(scenario.waveforms, selected, useLink()?.waveform.id)
  const [window, setWindow] = useState<WindowName>('none')
  const [view, setView] = useShownView(waveform)
  if (!waveform) {
    return (
      <EmptyState
        icon={AudioWaveform}
        title="No waveform yet"
        action={<Button onClick={() => attempt(addWaveform)}>Add a waveform</Button>}
      >
        A pulse is drawn here in time and frequency, with its autocorrelation and its ambiguity.
      </EmptyState>
    )
  }
  const item: Item = { kind: 'waveform', id: waveform.id }
  const controls = (
    <>
      <Labelled name="Waveform">
        <Select
          label="Waveform shown"
          value={waveform.id}
          options={listed(scenario.waveforms, waveform).map((each) => ({ value: each.id, label: nameOf(each) }))}
          onChange={(id) => select({ kind: 'waveform', id })}
        />
      </Labelled>
      <Segmented label="View" value={view} options={VIEWS} onChange={setView} />
      {view === 'pulse' && (
        <>
          <Labelled name="Window">
            <Select label="Window" value={window} options={WINDOW_OPTIONS} onChange={setWindow} />
          </Labelled>
          <span className="spacer" />
          <div className="bench-control">
            {waveform.type !== 'shaped' && (
              <Button
                icon={Spline}
                title="Makes it a pulse of constant magnitude whose spectrum is fitted to a mask over the same band"
                onClick={() => attempt(() => shapeWaveform(waveform))}
              >
                Shape the spectrum
              </Button>
            )}
            <Button icon={Plus} onClick={() => attempt(() => addNotch(waveform))}>
              Add a notch
            </Button>
          </div>
        </>
      )}
    </>
  )
  const fields = (
    <>
      <SchemaFields path={pathOf(scenario, item) ?? []} />
      {waveform.type === 'shaped' && <NotchFields waveform={waveform} />}
    </>
  )
  return (
    <Bench item={item} controls={controls} fields={fields}>
      {view === 'pulse' ? (
        <Plots key={waveform.id} waveform={waveform} window={window} />
      ) : (
        <Train waveform={waveform} />
      )}
    </Bench>
  )
}
