// The one action that sets a scenario's timing for whole turns of a scan, or whole sweeps of a sector.
import { ChevronDown, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { FieldPath } from '../../../core/errors'
import { type Link, runBytes } from '../../../core/scenario/links'
import type { Timing } from '../../../core/schema'
import { formatBytes, formatSi } from '../../../core/text/si'
import { type ScanningBeam, scanningBeamOf } from '../../../core/views/scanning'
import { type Command, edit, getLink, getLinks, getScenario, useLinks, useScenario } from '../../document'
import { attempt, Button, counted, IconButton, Menu, MenuItem, toast } from '../../ui'

const PASS_COUNTS = [1, 2, 3, 5, 10]

export function passName({ turns }: ScanningBeam): string {
  return turns ? 'turn' : 'sweep'
}

function timingOf(beam: ScanningBeam, passes: number): Timing {
  return beam.timingFor(passes, getScenario().timing, getLinks())
}

function sizeOf({ frames }: Timing): string {
  return formatBytes((runBytes(getLinks()) / getLinks()[0].layout.frames) * frames)
}

function timePasses(beam: ScanningBeam, passes: number): void {
  const timing = timingOf(beam, passes)
  const name = counted(passes, passName(beam))
  edit(`Time ${name}`, (draft) => Object.assign(draft.timing, timing))
  toast(
    `${name}: ${counted(timing.frames, 'frame')}, ${formatSi(timing.frameInterval, 's', 3)} apart. A run stores ${sizeOf(timing)}.`,
  )
}

/** What keeps frames with this timing from painting a whole picture. Undefined if nothing does. */
export function shortfallOf(beam: ScanningBeam, { frames, frameInterval }: Timing): string | undefined {
  const step = (beam.extent * frameInterval) / beam.passTime
  const degrees = (angle: number): string => `${Number(angle.toPrecision(3))}°`
  if (frames === 1) return `The scenario has one frame, which paints one spoke of a ${passName(beam)}.`
  if (step > beam.beamwidth)
    return `The beam is ${degrees(beam.beamwidth)} wide and moves ${degrees(step)} between frames, so it skips targets.`
  if ((frames + 1) * step < beam.extent)
    return `The frames cover ${degrees(frames * step)} of the scan's ${degrees(beam.extent)}.`
  return undefined
}

/** A button for one pass, and a menu for more. */
export function PassTiming({ beam, primary }: { beam: ScanningBeam; primary?: boolean }): ReactNode {
  const { frames } = useScenario().timing
  const name = passName(beam)
  return (
    <span className="pass-timing">
      <Button
        icon={RotateCw}
        variant={primary ? 'primary' : 'plain'}
        onClick={() => attempt(() => timePasses(beam, 1))}
      >
        Time one {name}
      </Button>
      <Menu align="end" trigger={<IconButton icon={ChevronDown} label={`Time several ${name}s`} />}>
        {PASS_COUNTS.map((passes) => {
          const timing = timingOf(beam, passes)
          return (
            <MenuItem
              key={passes}
              checked={timing.frames === frames}
              hint={`${formatSi(passes * beam.passTime, 's', 3)}, ${sizeOf(timing)}`}
              onSelect={() => timePasses(beam, passes)}
            >
              {counted(passes, name)}
            </MenuItem>
          )
        })}
      </Menu>
    </span>
  )
}

function beamsOf(links: readonly (Link | undefined)[]): ScanningBeam[] {
  return links.flatMap((link) => (link && scanningBeamOf(link)) ?? [])
}

/** In the inspector, under the scan at `path`. */
export function ScanTiming({ path }: { path: FieldPath }): ReactNode {
  const beam = beamsOf(useLinks()).find(({ station }) => station.path.every((key, i) => key === path[i]))
  return beam && <PassTiming beam={beam} />
}

/** The chosen link's, or else the first that scans. */
const chosenBeam = (): ScanningBeam | undefined => beamsOf([getLink(), ...getLinks()]).at(0)

export const TIMING_COMMANDS = [1, 3].map(
  (passes): Command => ({
    id: `time.passes.${passes}`,
    label: `Time ${passes === 1 ? 'one turn' : 'three turns'} of the scan`,
    group: 'Time',
    icon: RotateCw,
    enabled: () => chosenBeam() !== undefined,
    run() {
      const beam = chosenBeam()
      if (beam) timePasses(beam, passes)
    },
  }),
)
