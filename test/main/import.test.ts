import { expect, test } from 'vitest'
import { formatJson } from '../../core/formats/json'
import { msi, sigmfMeta } from '../core/import/files'
import { radarStudio } from '../support/command'
import { lines, partOf, steps } from '../support/imports'
import { CHIRP, monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'

test('what import prints can be pasted into a scenario', async () => {
  const { write } = scratch()
  write('pulse.sigmf-data', new Uint8Array(Float32Array.of(1, 0, 0, 1).buffer))
  const files = {
    antenna: write('panel.txt', msi()),
    signature: write('rcs.csv', lines('az,rcs_dbsm', '-180,3', '0,3', '180,3')),
    track: write('track.csv', lines('t,x,y,z', '0,0,-3000,0', '9,0,-4000,0')),
    targets: write('targets.csv', lines('name,x_km,y_km', 'boat,5,0')),
    waveform: write('pulse.sigmf-meta', sigmfMeta('cf32_le')),
    spectrum: write('mask.csv', lines('f_mhz,lower,upper', '-5,-3,0', '5,-3,0')),
  }
  const results = await Promise.all(
    Object.entries(files).map(([kind, file]) => radarStudio('import', file, '--as', kind)),
  )
  const [antenna, signature, track, targets, waveform, spectrum] = results.map(({ stdout }) => JSON.parse(stdout))
  expect(results[0].stderr).toContain("assumed: the boresight is the file's +x axis")
  const scenario = monostatic({
    radar: { antenna, waveform: waveform.id },
    targets: [...track, { ...targets[0], target: { signature } }],
  })
  const { bandwidth, ...timing } = CHIRP
  scenario.waveforms = [waveform, { ...timing, type: 'shaped', spectrum }]

  const { stdout, stderr } = await radarStudio('paths', write('scenario.json', scenario), '--json')
  // P·G²·λ²·σ / ((4π)³·R⁴), with 13 dBi on the horizon ahead.
  const power = 30 + 2 * 13 + 20 * Math.log10(0.0299792458) + 3 - 30 * Math.log10(4 * Math.PI) - 40 * Math.log10(5000)
  expect(JSON.parse(stdout), stderr).toMatchObject([
    { target: 'track', pathLength: 6000 },
    { target: 'boat', receivedPowerDbw: expect.closeTo(power, 6) },
  ])
})

test('an ambiguous file is refused with the flag that settles it', async () => {
  const file = scratch().write('rcs.csv', lines('az,rcs', '0,1', '10,10'))
  const [refused, settled, misspelt] = await Promise.all([
    radarStudio('import', file),
    radarStudio('import', file, '--rcs-unit', 'm2', '--prf', '1'),
    radarStudio('import', file, '--as', 'signatur'),
  ])
  expect(refused).toEqual({
    status: 2,
    stdout: '',
    stderr: `error: ${file}: "rcs" has no unit, and its values (1 to 10) may be dBsm or m² (set --rcs-unit dBsm|m2)\n`,
  })
  expect(JSON.parse(settled.stdout).rcsDbsm).toEqual([[0, 10]])
  expect(settled.stderr).toContain('--prf does not bear on this file')
  expect(misspelt).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean "signature"') })
})

test('a long track is printed in pieces, which make the same text as the whole', async () => {
  const rows = steps(0, 900, 1).map((t) => `${t},${t % 2 ? 'A' : '"""waypoints"": null"'},${t},0,red`)
  const table = lines('t,id,x,y,colour', rows)
  const { stdout, stderr } = await radarStudio('import', scratch().write('long.csv', table))
  expect(stdout).toBe(formatJson(partOf(table)))
  expect(stderr).toContain('unused: columns not used: "colour"')
})
