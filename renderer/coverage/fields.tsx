// The fields that the scene's settings and the range-height chart share.
import type { ReactNode } from 'react'
import { compassAngle } from '../../core/geometry/placement'
import { LIMITS } from '../../core/schema/limits'
import { getLink, getLinks, useLink, useScenario, useTime } from '../document'
import { getWorld } from '../scene/camera/store'
import { formatBearing, measureText, QuantityField } from '../ui'
import { type Layout, layoutOf } from './layout'
import { type CoverageSettings, useCoverageSettings } from './settings'

export function getLayout(changes?: Partial<CoverageSettings>): Layout | undefined {
  const link = getLink()
  return link && layoutOf(getWorld(), getLinks(), link, { ...useCoverageSettings.getState(), ...changes })
}

export function useLayout(changes?: Partial<CoverageSettings>): Layout | undefined {
  useCoverageSettings()
  useLink()
  useScenario()
  useTime()
  return getLayout(changes)
}

/** dB, either way. */
export const FARTHEST_LEVEL = 300

const ALTITUDE = { unit: 'm', measure: 'altitude', max: LIMITS.distance } as const

const FOLLOWERS = {
  height: { label: 'Height', ...ALTITUDE, min: -LIMITS.distance },
  ceiling: { label: 'Highest height', ...ALTITUDE, min: 1 },
  top: { label: 'Top', ...ALTITUDE, min: 1 },
  azimuth: { label: 'Bearing', unit: '°', min: -360, max: 360 },
  reach: { label: 'Reach', unit: 'm', measure: 'range', min: 0.01, max: LIMITS.distance },
} as const

type FieldProps = { prefix?: string; onChange: (changes: Partial<CoverageSettings>) => void }

/** A setting that follows the scenario. Grey text is what it comes to while it is empty. */
export function Follower(props: FieldProps & { name: keyof typeof FOLLOWERS; layout?: Layout }): ReactNode {
  const { name, layout, prefix, onChange } = props
  const field = FOLLOWERS[name]
  const chosen = useCoverageSettings((settings) => settings[name])
  // The slice keeps an azimuth from east, which turns into a bearing and back by the same rule.
  const convert = (value: number): number => (name === 'azimuth' ? compassAngle(value) : value)
  const textOf = (value: number): string =>
    'measure' in field ? measureText(field.measure, value, 5) : formatBearing(value)
  return (
    <QuantityField
      {...field}
      prefix={prefix}
      value={chosen === undefined ? undefined : convert(chosen)}
      format={textOf}
      placeholder={layout && textOf(convert(layout[name]))}
      onCommit={(value) => onChange({ [name]: convert(value) })}
      onClear={() => onChange({ [name]: undefined })}
    />
  )
}

export function RcsField({ prefix, onChange }: FieldProps): ReactNode {
  return (
    <QuantityField
      label="RCS"
      prefix={prefix}
      unit="dBsm"
      digits={4}
      min={-FARTHEST_LEVEL}
      max={FARTHEST_LEVEL}
      value={useCoverageSettings((settings) => settings.rcsDbsm)}
      onCommit={(rcsDbsm) => onChange({ rcsDbsm })}
    />
  )
}
