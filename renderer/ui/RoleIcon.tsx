import { Box, Crosshair, type LucideIcon, Radar, RadioTower, SatelliteDish } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Sensor } from '../../core/schema'

export type Role = Sensor['type'] | 'target' | 'platform'

export const ROLE_ICONS: Record<Role, LucideIcon> = {
  radar: Radar,
  transmitter: RadioTower,
  receiver: SatelliteDish,
  target: Crosshair,
  platform: Box,
}

/** A role has a shape as well as a colour. */
export function RoleIcon({ of }: { of: Role }): ReactNode {
  const Icon = ROLE_ICONS[of]
  return <Icon style={{ color: `var(--${of})` }} />
}
