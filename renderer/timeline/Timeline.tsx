import { Pause, Play } from 'lucide-react'
import type { CSSProperties, ReactNode } from 'react'
import { formatQuantity } from '../../core/text/quantity'
import { frameAt, runCommand, spanOf, useClock, useScenario } from '../document'
import { CommandButton } from '../frame/CommandControls'
import { IconButton, QuantityField, Select } from '../ui'
import { seek, stepOf } from './playback'
import './timeline.css'

const SPEEDS = [0.001, 0.01, 0.1, 0.5, 1, 2, 5, 10, 100].map((speed) => ({ value: String(speed), label: `${speed}×` }))

function Scrubber(): ReactNode {
  const scenario = useScenario()
  const time = useClock((clock) => clock.time)
  const { timing } = scenario
  const [first, last] = spanOf(scenario)
  const step = stepOf(scenario)
  const isPreview = timing.frames === 1 && time > first
  return (
    <>
      <input
        type="range"
        className="scrubber"
        aria-label="Timeline"
        aria-valuetext={formatQuantity(time, 's', 4)}
        style={{ '--share': (time - first) / (last - first) } as CSSProperties}
        min={0}
        max={Math.round((last - first) / step)}
        value={Math.round((time - first) / step)}
        onChange={(event) => seek(first + event.target.valueAsNumber * step)}
      />
      <QuantityField
        label="Clock"
        unit="s"
        digits={Math.abs(first) < 1000 ? 4 : 12}
        value={time}
        min={first}
        max={last}
        onCommit={seek}
      />
      <span
        className="timeline-frame muted"
        title={isPreview ? 'The run has one frame, at the start. Later times are only previewed.' : undefined}
      >
        {isPreview
          ? 'Past the run'
          : `Frame ${frameAt(timing, time)}${timing.frames > 1 ? ` (0–${timing.frames - 1})` : ''}`}
      </span>
    </>
  )
}

export function Timeline(): ReactNode {
  const playing = useClock((clock) => clock.playing)
  const speed = useClock((clock) => clock.speed)
  return (
    <div className="bar timeline">
      <CommandButton id="time.start" />
      <CommandButton id="time.back" />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        className="timeline-play"
        onClick={() => runCommand('time.play')}
      />
      <CommandButton id="time.forward" />
      <Scrubber />
      <Select
        label="Playback speed"
        value={String(speed)}
        options={SPEEDS}
        onChange={(value) => useClock.setState({ speed: Number(value) })}
      />
    </div>
  )
}
