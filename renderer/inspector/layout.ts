// The order of the inspector's fields, and the words for the schema's codes.

type Group = { title?: string; keys: readonly string[] }

const MOTION: Group = { title: 'Motion', keys: ['waypoints', 'position', 'velocity', 'banks', 'orientation'] }

/** Keys that are not listed follow the last group, in the schema's order. */
const GROUPS: Record<string, readonly Group[]> = {
  scenario: [{ keys: ['name', 'description', 'seed', 'timing', 'origin'] }],
  platform: [{ keys: ['name', 'id', 'glyph'] }, MOTION, { keys: ['target', 'sensors'] }],
  // A platform with sensors leads with them.
  carrier: [{ keys: ['name', 'id', 'glyph', 'sensors'] }, MOTION],
  sensor: [
    { keys: ['name', 'id', 'type'] },
    { title: 'Mount', keys: ['mountingAngles', 'mountingLocation'] },
    {
      title: 'Transmit',
      keys: ['frequency', 'peakPower', 'waveform', 'pulses', 'fillPulses', 'startDelay', 'transmitLossDb'],
    },
    { keys: ['antenna', 'scan'] },
    {
      title: 'Receive',
      keys: ['transmitters', 'includeDirectPath', 'noise', 'noiseFigureDb', 'receiveLossDb', 'blanking'],
    },
    { keys: ['window', 'receiveAntenna'] },
  ],
  waveform: [{ keys: ['name', 'id', 'type', 'sampleRate', 'prf'] }],
  target: [{ keys: ['signature', 'fluctuation'] }],
}

export function groupsOf(kind: string, keys: readonly string[]): Group[] {
  const groups = GROUPS[kind] ?? []
  const rest = keys.filter((key) => !groups.some((group) => group.keys.includes(key)))
  return [
    ...groups.map((group) => ({ ...group, keys: group.keys.filter((key) => keys.includes(key)) })),
    { keys: rest },
  ].filter((group) => group.keys.length > 0)
}

const WORDS: Record<string, string> = {
  lfm: 'Linear FM',
  shaped: 'Shaped spectrum',
  p4: 'P4',
  V: 'Vertical',
  H: 'Horizontal',
  RHCP: 'Right circular',
  LHCP: 'Left circular',
  'crossed-dipole': 'Crossed dipole',
  pattern: 'Table by aspect',
  bistatic: 'Bistatic table',
  scattering: 'Scattering matrix',
  'p676-10': 'ITU-R P.676-10',
  'p676-13': 'ITU-R P.676-13',
  p530: 'ITU-R P.530',
  reflectionCoefficient: 'Fixed coefficient',
  relativePermittivity: 'Material',
}

/** "swerling1" is "Swerling 1". */
export function wordFor(code: string): string {
  return WORDS[code] ?? code[0].toUpperCase() + code.slice(1).replace(/\d+$/, ' $&')
}
