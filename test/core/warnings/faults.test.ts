// Each file's description gives the right value, and where it comes from.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseScenario } from '../../../core/scenario/parse'
import { linesOf } from '../../support/warnings'

const DOPPLER_FOLDS = /^waveforms\[0\].prf: .*its Doppler folds/

const RIGHT: Record<string, RegExp[]> = {
  'barker-doppler-ghost': [DOPPLER_FOLDS, /^waveforms\[0\].chipWidth: .* 40 kHz .* 1.04 cycles/],
  'beyond-horizon': [/^platforms\[1\].position: .*radio horizon.* 150 km away.* 68 km/],
  'doppler-aliases-in-fast-time': [
    /^waveforms\[0\].sampleRate: .* 500 kHz .* 400 kHz to 600 kHz.* all of it .*±250 kHz/,
  ],
  'eclipsed-without-warning': [
    /unambiguous range/,
    /^waveforms\[0\].prf: .*folds to 0.38 m, inside the blind range .* 300 m, so blanking removes all/,
  ],
  'faster-than-the-wave': [/^platforms\[1\].velocity: .* 2000 m\/s.* 1500 m\/s/],
  'grating-lobe-angle': [/antenna.array.spacing: .*grating lobe at azimuth -37.3°.* azimuth 40°/],
  'more-received-than-sent': [/^platforms\[1\].position: .*near field.* 20 m.* 1.8 m across.* 210 m/],
  'pulse-width-rounded': [/^waveforms\[0\].pulseWidth: .* 500 ns.* 1.46 dB less energy/],
  'radars-never-interfere': [/transmitters\[0\]: .* -67.8 dBW.*interference is not simulated/],
  'range-walk-ghosts': [DOPPLER_FOLDS, /sensors\[0\].pulses: range walk.* 51 m .* 34 range cells/],
  'scan-on-receive': [/scan.rate: .* 0.72° in the 2 ms .* 6.25 dB weaker/],
  'sonar-no-stretch': [
    // The delay 2R/(c + v) puts the echo at 747.51 m.
    /^platforms\[1\].velocity: .* 2.49 m nearer/,
    /^waveforms\[0\].pulseWidth: .* 6.7 range cells.* 9.5 dB and peak at 740.1 m/,
  ],
  'wideband-array': [/receiveAntenna.array.columns: .* 2.41 ns .* 3.62 samples/],
}

test.each(Object.entries(RIGHT))('%s', (name, patterns) => {
  const text = readFileSync(new URL(`../../fixtures/faults/${name}.json`, import.meta.url), 'utf8')
  expect(linesOf(parseScenario(JSON.parse(text)))).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)))
})
