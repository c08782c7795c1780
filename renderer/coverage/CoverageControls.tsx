import { Radar } from 'lucide-react'
import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'
import { FASTEST } from '../../core/coverage/request'
import { fluctuationSchema } from '../../core/schema/target'
import { usePreferences } from '../api/preferences'
import { useLinks } from '../document'
import { CommandButton } from '../frame'
import { wordFor } from '../inspector/layout'
import { getWorld } from '../scene/camera/store'
import { isShown, toggleLayer } from '../scene/settings'
import { Button, IconButton, type Option, QuantityField, Segmented, Select, Switch } from '../ui'
import { showCoverage } from './commands'
import { coverageFeed } from './feed'
import { FARTHEST_LEVEL, Follower, RcsField, useLayout } from './fields'
import { COVERAGE } from './layer'
import { isOffered } from './layout'
import { hasClutter, scans } from './question'
import { type Beams, type CoverageSettings, DETECTION, type Quantity, useCoverageSettings } from './settings'
import './coverage.css'

const QUANTITIES: Option<Quantity>[] = [
  ...DETECTION,
  { value: 'lowest', label: 'Sight' },
  { value: 'count', label: 'Count' },
]

const LINKS: Option<'chosen' | 'all'>[] = [
  { value: 'chosen', label: 'Chosen' },
  { value: 'all', label: 'Best of all' },
]

const LEVELS: Option<'ground' | 'sea'>[] = [
  { value: 'ground', label: 'Above ground' },
  { value: 'sea', label: 'Above sea' },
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
  const layout = useLayout()
  const links = useLinks()
  const { earth, scenario } = getWorld()
  const shown = usePreferences(() => isShown(COVERAGE))
  const failed = coverageFeed.useState(({ error }) => error !== undefined)
  const { fluctuation, gated, lowestDb, highestDb, together, aboveGround, inClutter, speed } = settings
  const { quantity, slice } = layout ?? settings
  const scanning = layout?.links.some(scans)
  const isSight = quantity === 'lowest'
  const offersClutter = !isSight && hasClutter(scenario)
  const following = { layout, onChange: showCoverage }
  const datum = earth.terrain && (
    <Select
      label="Heights are"
      value={aboveGround ? 'ground' : 'sea'}
      options={LEVELS}
      onChange={(value) => showCoverage({ aboveGround: value === 'ground' })}
    />
  )
  return (
    <div className="settings coverage-settings">
      <h2>Coverage</h2>
      <Switch label="Show the coverage" checked={shown} onChange={() => toggleLayer(COVERAGE)} />
      <Setting
        name="Show"
        help="The SNR after compression and integration; the probability of detection behind the CFAR; the lowest height in line of sight; or how many links detect."
      >
        <Segmented
          label="Quantity"
          value={quantity}
          options={QUANTITIES.filter(({ value }) => isOffered(value, earth, links))}
          onChange={(value) => showCoverage({ quantity: value })}
        />
      </Setting>
      {links.length > 1 && quantity !== 'count' && (
        <Setting name="Links">
          <Segmented
            label="Links"
            value={together ? 'all' : 'chosen'}
            options={LINKS}
            onChange={(value) => showCoverage({ together: value === 'all' })}
          />
        </Setting>
      )}
      {!isSight && (
        <>
          <Setting name="Target">
            <RcsField onChange={showCoverage} />
            <Select
              label="Fluctuation"
              value={fluctuation}
              options={FLUCTUATIONS}
              onChange={(value) => showCoverage({ fluctuation: value })}
            />
          </Setting>
          <Setting name="Slice">
            <Segmented
              label="Slice"
              value={slice}
              options={SLICES}
              onChange={(value) => showCoverage({ slice: value })}
            />
          </Setting>
          {slice === 'horizontal' ? (
            <Setting name="Height" help="Of the slice. If empty, that of the target selected last.">
              <Follower name="height" {...following} />
              {datum}
            </Setting>
          ) : (
            <Setting
              name="Bearing"
              help="From the transmitter, clockwise from north. If empty, towards the target selected last."
            >
              <Follower name="azimuth" {...following} />
            </Setting>
          )}
        </>
      )}
      {isSight && datum && <Setting name="Heights">{datum}</Setting>}
      <Setting name="Reach" help="How far the slice runs from the sensors.">
        <Follower name="reach" {...following} />
      </Setting>
      {isSight && (
        <Setting name="Colours" help="Where nothing this low is in sight, the map is clear.">
          <Follower name="ceiling" prefix="to" {...following} />
        </Setting>
      )}
      {!isSight && (
        <Setting name="Beams" help="Aimed at each point, a bistatic pair's contours are Cassini's ovals.">
          <Select
            label="Beams"
            value={layout?.beams === 'instant' && !scanning ? 'scan' : (layout?.beams ?? 'scan')}
            options={scanning ? SCANNING_BEAMS : FIXED_BEAMS}
            onChange={(beams) => showCoverage({ beams })}
          />
        </Setting>
      )}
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
      {offersClutter && (
        <Setting name="Clutter" help="Count the clutter, the canceller and the receive window.">
          <Switch label="Count clutter" checked={inClutter} onChange={(value) => showCoverage({ inClutter: value })} />
        </Setting>
      )}
      {offersClutter && inClutter && (
        <Setting name="Closing at" help="The target's own speed over the ground, straight towards the link.">
          <QuantityField
            label="Closing speed"
            unit="m/s"
            measure="speed"
            min={-FASTEST}
            max={FASTEST}
            value={speed}
            onCommit={(value) => showCoverage({ speed: value })}
          />
        </Setting>
      )}
      {!isSight && !(offersClutter && inClutter) && (
        <Setting name="Gated" help="Count what the receive window, blanking and folding lose.">
          <Switch label="Gated" checked={gated} onChange={(value) => showCoverage({ gated: value })} />
        </Setting>
      )}
      {slice === 'horizontal' && (
        <Setting name="Save as" help="The whole slice, placed on the Earth by the scenario's origin.">
          <CommandButton id="coverage.geotiff">GeoTIFF</CommandButton>
          <CommandButton id="coverage.kmz">KMZ</CommandButton>
        </Setting>
      )}
      <div className="coverage-actions">
        {failed && <Button onClick={coverageFeed.forget}>Try again</Button>}
        <CommandButton id="coverage.face">Face it</CommandButton>
        <CommandButton id="coverage.lobes">Zoom to lobes</CommandButton>
        <CommandButton id="coverage.chart">Range-height…</CommandButton>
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
          sideOffset={68}
          collisionPadding={8}
          aria-label="Coverage settings"
        >
          <Form />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
