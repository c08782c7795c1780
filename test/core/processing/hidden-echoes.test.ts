import { expect, it } from 'vitest'
import { drawsOf } from '../../support/lone-targets'
import { detectionsOf } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const SCENES = 30

/** Two targets of one speed within a pulse's 1.9 km, and by how many dB the second's echo is the weaker. */
function pair(seed, code) {
  const { between, pick } = drawsOf(seed)
  const [range, speed, downDb] = [between(8000, 10_000), pick(0, between(-300, 300)), between(0, 25)]
  const other = range + between(450, 1900) * pick(1, 1, -1)
  const targets = [
    target('a', [range, 0, 0], [speed, 0, 0], 10),
    target('b', [other, 0, 0], [speed, 0, 0], 10 - downDb + 40 * Math.log10(other / range)),
  ]
  const radar = { pulses: pick(1, 8, 16), noise: true, antenna: { gainDbi: between(45, 55) } }
  const waveform = { id: 'chirp', type: 'phase-coded', sampleRate: pick(5e6, 10e6), prf: 5000, ...code }
  return { input: { ...monostatic({ seed, radar, targets }), waveforms: [waveform] }, downDb }
}

// The highest sidelobe is 1/13 for Barker 13 and 1/(N·sin(π/√N)) for Frank. P4's is 3 to 4 dB over Frank's.
it.each([
  ['barker', 13, 1e-6, 22.3],
  ['frank', 16, 0.8e-6, 21.1],
  ['frank', 64, 0.2e-6, 27.8],
  ['p4', 16, 0.8e-6, 18],
  ['p4', 64, 0.2e-6, 24],
])(
  'with %s %i, an echo 6 dB over the sidelobes of another is found, and none gives a ghost',
  (code, chips, chipWidth, sidelobeDb) => {
    for (let seed = 0; seed < SCENES; seed++) {
      const { input, downDb } = pair(seed, { code, chips, chipWidth })
      const found = detectionsOf(input, { pfa: 1e-10 }).map((each) => each.target)
      const allowed = downDb < sidelobeDb - 6 ? [['a', 'b']] : [['a', 'b'], ['a']]
      expect(allowed, `scene ${seed}`).toContainEqual(found.sort())
    }
  },
)

it('an echo that a cell-averaging CFAR masks gives no ghost either', () => {
  for (let seed = 0; seed < SCENES; seed++) {
    const { input } = pair(seed, { code: 'barker', chips: 13, chipWidth: 1e-6 })
    expect(detectionsOf(input, { pfa: 1e-10, cfar: 'ca' }).filter((each) => each.target === null)).toEqual([])
  }
})
