// Plot extraction: a scanning beam detects a target in several frames running, and a PPI shows one plot for them all.
import type { Detection } from '../scoring/results'

/** `azimuth` is where the beam pointed, in degrees from east towards north. */
export type Plot = Pick<Detection, 'frame' | 'range' | 'dopplerShift' | 'snrDb' | 'target' | 'route' | 'clutter'> & {
  azimuth: number
}

/** `resolution` is in metres and `frameInterval` in seconds. `turn` counts the frames, if they make up one whole turn. */
type Spacing = { resolution: number; frameInterval: number; turn?: number }

/** m/s. A faster target may move too far between frames to be followed, and then gives several plots. */
const FASTEST = 400
/** A level that has fallen and then rises by more than this (dB) is another echo's. */
const NEW_PEAK = 3

/**
 * From the strongest detection, each neighbouring frame gives up the one that is nearest in range, until two frames in a
 * row have none. The strongest stands for them all, and the same is done with what is left. No truth is looked at.
 */
export function plotsOf(detections: readonly Plot[], { resolution, frameInterval, turn }: Spacing): Plot[] {
  const left = new Map(detections.map(({ frame }) => [frame, new Set<Plot>()]))
  for (const detection of detections) left.get(detection.frame)?.add(detection)
  const take = (detection: Plot): boolean => left.get(detection.frame)?.delete(detection) ?? false

  function following(last: Plot, step: number): Plot | undefined {
    const away = ({ range }: Plot): number => Math.abs(range - last.range)
    // Past a turn's last frame, the beam is where it was in its first.
    return [step, ...(turn ? [step - Math.sign(step) * turn] : [])]
      .flatMap((frames) => {
        const reach = resolution + FASTEST * Math.abs(frames) * frameInterval
        return [...(left.get(last.frame + frames) ?? [])].filter((each) => away(each) <= reach)
      })
      .filter(({ snrDb }) => snrDb <= last.snrDb + NEW_PEAK)
      .sort((a, b) => away(a) - away(b))[0]
  }

  return detections
    .toSorted((a, b) => b.snrDb - a.snrDb || a.frame - b.frame)
    .filter((strongest) => {
      if (!take(strongest)) return false
      for (const step of [-1, 1]) {
        let last: Plot | undefined = strongest
        do last = following(last, step) ?? following(last, 2 * step)
        while (last && take(last))
      }
      return true
    })
}
