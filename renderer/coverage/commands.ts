import { azimuthOf } from '../../core/geometry/angles'
import { clamp } from '../../core/math/scalar'
import { dot, subtract } from '../../core/math/vector'
import { usePreferences } from '../api/preferences'
import { type Command, getLink, getLinks } from '../document'
import { SCENE_PAGE, showPage } from '../frame'
import { fit } from '../scene/camera/camera'
import { getWorld, moveCamera } from '../scene/camera/store'
import { isShown, toggleLayer } from '../scene/settings'
import { COVERAGE } from './layer'
import { type CoverageSettings, useCoverageSettings } from './settings'
import { cornersOf, type Layout, layoutOf, type Rectangle } from './slice'

/** From the bottom of the view to its top, after a zoom to them. */
const LOBES_SHOWN = 8

export function getLayout(): Layout | undefined {
  const link = getLink()
  return link && layoutOf(getWorld(), getLinks(), link, useCoverageSettings.getState())
}

/** Changes the settings, and shows the coverage if it is not shown. */
export function showCoverage(changes: Partial<CoverageSettings> = {}): void {
  useCoverageSettings.setState(changes)
  showPage(SCENE_PAGE)
  if (!isShown(COVERAGE)) toggleLayer(COVERAGE)
}

function face(part: Rectangle): void {
  const isLevel = part.across[2] === 0
  moveCamera((camera, size) =>
    fit(
      isLevel ? { ...camera, mode: 'top' } : { ...camera, mode: 'orbit', heading: [azimuthOf(part.along) + 90, 0] },
      size,
      cornersOf(part),
    ),
  )
}

function faceSlice(): void {
  showCoverage()
  const layout = getLayout()
  if (layout) face(layout.whole)
}

/** At true scale they are often metres apart in a scene of kilometres. */
function zoomToLobes(): void {
  showCoverage({ slice: 'vertical' })
  const layout = getLayout()
  if (!layout) return
  const { whole, target, lobeSpacing, reach } = layout
  const half = (LOBES_SHOWN * lobeSpacing) / 2
  if (half > whole.y[1] / 6) {
    face(whole)
    return
  }
  const x = target ? clamp(dot(subtract(target, whole.origin), whole.along), half, reach - half) : reach / 2
  const y = Math.max(target?.[2] ?? 0, half)
  face({ ...whole, x: [x - half, x + half], y: [y - half, y + half] })
}

function choice<K extends 'quantity' | 'slice'>(key: K, value: CoverageSettings[K], label: string): Command {
  return {
    id: `coverage.${value}`,
    label,
    group: 'View',
    checked: () => isShown(COVERAGE) && useCoverageSettings.getState()[key] === value,
    watch: [useCoverageSettings, usePreferences],
    run: () => showCoverage({ [key]: value }),
  }
}

export const COVERAGE_COMMANDS: Command[] = [
  choice('quantity', 'snr', 'Coverage as SNR'),
  choice('quantity', 'probability', 'Coverage as probability of detection'),
  choice('slice', 'horizontal', 'Coverage on a horizontal slice'),
  choice('slice', 'vertical', 'Coverage on a vertical slice'),
  {
    id: 'coverage.face',
    label: 'Face the coverage',
    group: 'View',
    enabled: () => getLink() !== undefined,
    run: faceSlice,
  },
  {
    id: 'coverage.lobes',
    label: 'Zoom to the ground lobes',
    group: 'View',
    enabled: () => Number.isFinite(getLayout()?.lobeSpacing),
    run: zoomToLobes,
  },
]
