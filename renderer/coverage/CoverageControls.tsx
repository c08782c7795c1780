import { Radar } from 'lucide-react'
import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'
import { compassAngle } from '../../core/geometry/placement'
import { LIMITS } from '../../core/schema/limits'
import { fluctuationSchema } from '../../core/schema/target'
import { usePreferences } from '../api/preferences'
import { useLink, useScenario, useTime } from '../document'
import { CommandButton } from '../frame'
import { wordFor } from '../inspector/layout'
import { isShown, toggleLayer } from '../scene/settings'
import {
  Button,
  formatBearing,
  IconButton,
  measureText,
  type Option,
  QuantityField,
  Segmented,
  Select,
  Switch,
} from '../ui'
import { getLayout, showCoverage } from './commands'
import { coverageFeed, forgetCoverage, scans } from './feed'
import { COVERAGE } from './layer'
import { type Beams, type CoverageSettings, useCoverageSettings } from './settings'
import './coverage.css'

const QUANTITIES: Option<CoverageSettings['quantity']>[] = [
  { value: 'snr', label: 'SNR' },
  { value: 'probability', label: 'Pd' },
]

const SLICES: Option<CoverageSettings['slice']>[] = [
  { value: 'horizontal', label: 'Horizontal' },
  { value: 'vertical', label: 'Vertical' },
]

const AIMED: Option<Beams> = { value: 'aimed', label: 'Aimed at each point', hint: 'peak gains' }
const FIXED_BEAMS: Option<Beams>[] = [{ value: 'scan', label: 'As mounted' }, AIMED]
const SCANNING_BEAMS: Option<Beams>[] = [
  { value: 'scan', label: 'As the scan passes' },
  { value: 'instant', label: 'As they point now' },
  AIMED,
]

const FLUCTUATIONS = fluctuationSchema.options.map((value) => ({
  value,
  label: value === 'none' ? 'Steady' : wordFor(value),
}))

/** dB, either way. */
const FARTHEST_LEVEL = 300

/** Grey text is what each comes to while it is empty. */
const FOLLOWERS = {
  height: {
    label: 'Height',
    unit: 'm',
    measure: 'altitude',
    min: -LIMITS.distance,
    max: LIMITS.distance,
    help: 'Of the slice. If empty, that of the target selected last.',
  },
  azimuth: {
    label: 'Bearing',
    unit: '°',
    min: -360,
    max: 360,
    help: 'From the transmitter, clockwise from north. If empty, towards the target selected last.',
  },
  reach: {
    label: 'Reach',
    unit: 'm',
    measure: 'range',
    min: 0.01,
    max: LIMITS.distance,
    help: 'How far the slice runs from the sensors.',
  },
} as const

function Setting({ name, help, children }: { name: string; help?: string; children: ReactNode }): ReactNode {
  return (
    <>
      <span title={help}>{name}</span>
      <div className="setting">{children}</div>
    </>
  )
}

function Form(): ReactNode {
  const settings = useCoverageSettings()
  const link = useLink()
  // The layout follows these.
  useScenario()
  useTime()
  const layout = getLayout()
  const shown = usePreferences(() => isShown(COVERAGE))
  const failed = coverageFeed.useState(({ error }) => error !== undefined)
  const { quantity, slice, rcsDbsm, fluctuation, gated, lowestDb, highestDb } = settings
  const scanning = link !== undefined && scans(link)
  const follower = (key: keyof typeof FOLLOWERS): ReactNode => {
    const { help, ...field } = FOLLOWERS[key]
    // The slice keeps an azimuth from east, which turns into a bearing and back by the same rule.
    const convert = (value: number): number => (key === 'azimuth' ? compassAngle(value) : value)
    const textOf = (value: number): string =>
      'measure' in field ? measureText(field.measure, value, 5) : formatBearing(value)
    const chosen = settings[key]
    return (
      <Setting name={field.label} help={help}>
        <QuantityField
          {...field}
          value={chosen === undefined ? undefined : convert(chosen)}
          format={textOf}
          placeholder={layout && textOf(convert(layout[key]))}
          onCommit={(value) => showCoverage({ [key]: convert(value) })}
          onClear={() => showCoverage({ [key]: undefined })}
        />
      </Setting>
    )
  }
  return (
    <div className="settings coverage-settings">
      <h2>Coverage</h2>
      <Switch label="Show the coverage" checked={shown} onChange={() => toggleLayer(COVERAGE)} />
      <Setting
        name="Show"
        help="The SNR after compression and integration, or the probability of detection behind the CFAR."
      >
        <Segmented
          label="Quantity"
          value={quantity}
          options={QUANTITIES}
          onChange={(value) => showCoverage({ quantity: value })}
        />
      </Setting>
      <Setting name="Target">
        <QuantityField
          label="RCS"
          unit="dBsm"
          digits={4}
          min={-FARTHEST_LEVEL}
          max={FARTHEST_LEVEL}
          value={rcsDbsm}
          onCommit={(value) => showCoverage({ rcsDbsm: value })}
        />
        <Select
          label="Fluctuation"
          value={fluctuation}
          options={FLUCTUATIONS}
          onChange={(value) => showCoverage({ fluctuation: value })}
        />
      </Setting>
      <Setting name="Slice">
        <Segmented label="Slice" value={slice} options={SLICES} onChange={(value) => showCoverage({ slice: value })} />
      </Setting>
      {follower(slice === 'horizontal' ? 'height' : 'azimuth')}
      {follower('reach')}
      <Setting name="Beams" help="Aimed at each point, a bistatic pair's contours are Cassini's ovals.">
        <Select
          label="Beams"
          value={layout?.beams === 'instant' && !scanning ? 'scan' : (layout?.beams ?? 'scan')}
          options={scanning ? SCANNING_BEAMS : FIXED_BEAMS}
          onChange={(beams) => showCoverage({ beams })}
        />
      </Setting>
      {quantity === 'snr' && (
        <Setting name="Colours">
          <QuantityField
            label="Lowest SNR"
            prefix="from"
            unit="dB"
            min={-FARTHEST_LEVEL}
            max={highestDb - 1}
            value={lowestDb}
            onCommit={(value) => showCoverage({ lowestDb: value })}
          />
          <QuantityField
            label="Highest SNR"
            prefix="to"
            unit="dB"
            min={lowestDb + 1}
            max={FARTHEST_LEVEL}
            value={highestDb}
            onCommit={(value) => showCoverage({ highestDb: value })}
          />
        </Setting>
      )}
      <Setting name="Gated" help="Count what the receive window, blanking and folding lose.">
        <Switch label="Gated" checked={gated} onChange={(value) => showCoverage({ gated: value })} />
      </Setting>
      <div className="coverage-actions">
        {failed && <Button onClick={forgetCoverage}>Try again</Button>}
        <CommandButton id="coverage.face">Face it</CommandButton>
        <CommandButton id="coverage.lobes">Zoom to lobes</CommandButton>
      </div>
    </div>
  )
}

/** Opening the settings shows the coverage. */
export function CoverageControls(): ReactNode {
  const shown = usePreferences(() => isShown(COVERAGE))
  return (
    <Popover.Root onOpenChange={(open) => open && showCoverage()}>
      <Popover.Trigger asChild>
        <IconButton icon={Radar} label="Coverage" className={shown ? 'coverage-on' : ''} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu"
          side="right"
          align="end"
          sideOffset={74}
          collisionPadding={8}
          aria-label="Coverage settings"
        >
          <Form />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
