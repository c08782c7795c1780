import { SlidersHorizontal } from 'lucide-react'
import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'
import { InputError } from '../../../core/errors'
import {
  type Canceller,
  type CfarMethod,
  falseAlarmRate,
  type Processing,
  processingSchema,
} from '../../../core/processing/settings'
import type { WindowName } from '../../../core/processing/windows'
import { Button, IconButton, type Option, QuantityField, Select, Switch, TextField } from '../../ui'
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
]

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

function commitSkipped(text: string): void {
  if (!/^\d*$/.test(text.trim())) throw new InputError(`found “${text}”, wanted a whole number of pulses, or nothing`)
  set({ skipPulses: text.trim() === '' ? undefined : Number(text) })
}

function Form({ changed }: { changed: boolean }): ReactNode {
  const link = useSubject()?.link
  const { rangeWindow, dopplerWindow, canceller, skipPulses, cancelDirectPath, cfar, pfa, rejectSidelobes, beam } =
    useProcessing(link)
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
            onChange={(value) => set({ canceller: value })}
          />
        )}
      </Setting>
      {(canceller !== 'none' || skipPulses !== undefined) && (
        <Setting name="skipPulses">
          {(label) => (
            <TextField
              label={label}
              value={String(skipPulses ?? '')}
              placeholder="Automatic"
              onCommit={commitSkipped}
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
