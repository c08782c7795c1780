import { SlidersHorizontal } from 'lucide-react'
import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'
import { InputError } from '../../../core/errors'
import {
  type Canceller,
  type CfarMethod,
  FARTHEST_NOTCH,
  falseAlarmRate,
  MOST_MAP_TURNS,
  type Processing,
  processingSchema,
  type Training,
} from '../../../core/processing/settings'
import type { WindowName } from '../../../core/processing/windows'
import { checkAgainst } from '../../../core/scenario/parse'
import { scanningBeamOf } from '../../../core/views/scanning'
import { Button, IconButton, type Option, QuantityField, Select, Switch, TextField } from '../../ui'
import { frameFeed } from '../frame-feed'
import { DEFAULT_PROCESSING, useProcessing, useSettings } from '../processing'
import { useSubject } from '../subject'
import { ChannelChooser } from './FrameControls'

const WINDOWS: Option<WindowName>[] = [
  { value: 'none', label: 'None', hint: 'sidelobes −13 dB' },
  { value: 'hann', label: 'Hann', hint: '−31 dB' },
  { value: 'taylor', label: 'Taylor', hint: '−35 dB' },
  { value: 'hamming', label: 'Hamming', hint: '−43 dB' },
  { value: 'blackman-harris', label: 'Blackman-Harris', hint: '−92 dB' },
]

const CANCELLERS: Option<Canceller>[] = [
  { value: 'none', label: 'None' },
  { value: 'two-pulse', label: 'Two-pulse' },
  { value: 'three-pulse', label: 'Three-pulse' },
]

const CFARS: Option<CfarMethod>[] = [
  { value: 'os', label: 'Ordered statistic' },
  { value: 'ca', label: 'Cell averaging' },
  { value: 'go', label: 'Greatest-of', hint: 'for edges of clutter' },
]

const TRAININGS: Option<Training>[] = [
  { value: 'auto', label: 'Automatic', hint: 'range alone in clutter' },
  { value: 'range', label: 'Range' },
  { value: 'range-doppler', label: 'Range and Doppler' },
]

const MAP_TURNS = [0, 1, 2, 4, MOST_MAP_TURNS].map((turns) => ({
  value: String(turns),
  label: turns === 0 ? 'Off' : turns === 1 ? 'The last turn' : `The last ${turns} turns`,
}))

const NOTCHES = [
  { value: 'zero', label: 'At 0 Hz' },
  { value: 'clutter', label: 'On the clutter', hint: 'measured in each frame' },
  { value: 'given', label: 'At a shift' },
] as const

const set = useSettings.setState

/** Titled and explained by the schema. */
function Setting({ name, children }: { name: keyof Processing; children: (label: string) => ReactNode }): ReactNode {
  const { title = name, description } = processingSchema.shape[name].meta() ?? {}
  return (
    <>
      <span title={description}>{title}</span>
      <div className="setting">{children(title)}</div>
    </>
  )
}

function commitRate(text: string): void {
  const { data: pfa } = falseAlarmRate.safeParse(Number(text.replace('−', '-').replace(',', '.')))
  if (pfa === undefined)
    throw new InputError(`found “${text}”, wanted a probability from 1e-30 to under 1, such as 1e-6`)
  set({ pfa })
}

/** Undefined for no text. */
function countIn(text: string, things: string): number | undefined {
  if (!/^\d*$/.test(text.trim()))
    throw new InputError(`found “${text}”, wanted a whole number of ${things}, or nothing`)
  return text.trim() === '' ? undefined : Number(text)
}

function NotchSetting({ notch }: Pick<Processing, 'notch'>): ReactNode {
  const shown = (): number => Math.round(frameFeed.useState.getState().answer?.info.notch?.dopplerShift ?? 0)
  const choose = (value: (typeof NOTCHES)[number]['value']): void =>
    set({ notch: value === 'zero' ? undefined : value === 'given' ? shown() : value })
  return (
    <>
      <Setting name="notch">
        {(label) => (
          <Select
            label={label}
            value={typeof notch === 'number' ? 'given' : (notch ?? 'zero')}
            options={NOTCHES}
            onChange={choose}
          />
        )}
      </Setting>
      {typeof notch === 'number' && (
        <>
          <span>Its Doppler shift</span>
          <QuantityField
            label="Doppler shift of the notch"
            unit="Hz"
            min={-FARTHEST_NOTCH}
            max={FARTHEST_NOTCH}
            value={notch}
            onCommit={(value) => set({ notch: value })}
          />
        </>
      )}
    </>
  )
}

/** A number of cells, which is automatic while it is empty. */
function CellsField({ name }: { name: 'trainingCells' | 'guardCells' }): ReactNode {
  const value = useSettings((settings) => settings[name])
  function commit(text: string): void {
    const count = countIn(text, 'cells')
    const { problems } = checkAgainst(processingSchema.shape[name], count)
    if (problems) throw new InputError(problems[0].message)
    set({ [name]: count })
  }
  const { title = name, description } = processingSchema.shape[name].meta() ?? {}
  return (
    <div title={description}>
      <TextField label={title} value={String(value ?? '')} placeholder="Auto" onCommit={commit} />
    </div>
  )
}

function Form({ changed }: { changed: boolean }): ReactNode {
  const link = useSubject()?.link
  const { rangeWindow, dopplerWindow, canceller, skipPulses, cancelDirectPath, cfar, pfa, rejectSidelobes, beam } =
    useProcessing(link)
  const { notch, training, clutterMap } = useSettings()
  const tooFewPulses = (value: Canceller): boolean =>
    CANCELLERS.findIndex((each) => each.value === value) >= (link?.layout.pulses ?? 1)
  return (
    <div className="settings">
      <h2>Processing</h2>
      <Button variant="ghost" disabled={!changed} onClick={() => set(DEFAULT_PROCESSING, true)}>
        Reset
      </Button>
      <Setting name="rangeWindow">
        {(label) => (
          <Select
            label={label}
            value={rangeWindow ?? 'suited'}
            options={[{ value: 'suited', label: 'Automatic', hint: 'Taylor for an LFM' }, ...WINDOWS]}
            onChange={(value) => set({ rangeWindow: value === 'suited' ? undefined : value })}
          />
        )}
      </Setting>
      <Setting name="dopplerWindow">
        {(label) => (
          <Select
            label={label}
            value={dopplerWindow}
            options={WINDOWS}
            onChange={(value) => set({ dopplerWindow: value })}
          />
        )}
      </Setting>
      <Setting name="canceller">
        {(label) => (
          <Select
            label={label}
            value={canceller}
            options={CANCELLERS.filter(({ value }) => value === canceller || !tooFewPulses(value))}
            onChange={(value) => set({ canceller: value, notch: value === 'none' ? undefined : notch })}
          />
        )}
      </Setting>
      {canceller !== 'none' && <NotchSetting notch={notch} />}
      {(canceller !== 'none' || skipPulses !== undefined) && (
        <Setting name="skipPulses">
          {(label) => (
            <TextField
              label={label}
              value={String(skipPulses ?? '')}
              placeholder="Automatic"
              onCommit={(text) => set({ skipPulses: countIn(text, 'pulses') })}
            />
          )}
        </Setting>
      )}
      {link?.monostatic === false && (
        <Setting name="cancelDirectPath">
          {(label) => (
            <Switch label={label} checked={cancelDirectPath} onChange={(value) => set({ cancelDirectPath: value })} />
          )}
        </Setting>
      )}
      {link && link.layout.channels > 1 && <Setting name="channel">{() => <ChannelChooser link={link} />}</Setting>}
      {beam && (
        <Setting name="beam">
          {(label) => (
            <>
              <QuantityField
                label={`${label} azimuth`}
                unit="°"
                min={-180}
                max={180}
                value={beam[0]}
                onCommit={(value) => set({ beam: [value, beam[1]] })}
              />
              <QuantityField
                label={`${label} elevation`}
                unit="°"
                min={-90}
                max={90}
                value={beam[1]}
                onCommit={(value) => set({ beam: [beam[0], value] })}
              />
            </>
          )}
        </Setting>
      )}
      <Setting name="cfar">
        {(label) => <Select label={label} value={cfar} options={CFARS} onChange={(value) => set({ cfar: value })} />}
      </Setting>
      <Setting name="training">
        {(label) => (
          <Select label={label} value={training} options={TRAININGS} onChange={(value) => set({ training: value })} />
        )}
      </Setting>
      <span>Training, guard cells</span>
      <div className="setting">
        <CellsField name="trainingCells" />
        <CellsField name="guardCells" />
      </div>
      {((link && scanningBeamOf(link)) || clutterMap !== undefined) && (
        <Setting name="clutterMap">
          {(label) => (
            <Select
              label={label}
              value={String(clutterMap ?? 0)}
              options={MAP_TURNS}
              onChange={(value) => set({ clutterMap: Number(value) || undefined })}
            />
          )}
        </Setting>
      )}
      <Setting name="pfa">
        {(label) => (
          <TextField
            label={label}
            value={pfa.toExponential()}
            onCommit={commitRate}
            onStep={(steps) => commitRate((pfa * 10 ** Math.sign(steps)).toPrecision(6))}
          />
        )}
      </Setting>
      <Setting name="rejectSidelobes">
        {(label) => (
          <Switch label={label} checked={rejectSidelobes} onChange={(value) => set({ rejectSidelobes: value })} />
        )}
      </Setting>
    </div>
  )
}

export function ProcessingSettings(): ReactNode {
  const changed = useSettings((settings) =>
    Object.entries(settings).some(([key, value]) => value !== DEFAULT_PROCESSING[key as keyof Processing]),
  )
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <IconButton icon={SlidersHorizontal} label="Processing" className={changed ? 'changed' : ''} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu"
          side="top"
          align="end"
          sideOffset={6}
          collisionPadding={8}
          aria-label="Processing"
        >
          <Form changed={changed} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
