// The validation profiles of ITU-R P.1812, by way of Py1812, which lie beside the samples.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { terrainLoss } from '../../core'

test.each(['irish-sea', 'regensburg'])('%s holds to 0.002 dB in every case', (name) => {
  const file = JSON.parse(readFileSync(join(process.env.SAMPLES, '../terrain', `profile-${name}.json`), 'utf8'))
  const errors = file.cases.map((given) => {
    const loss = terrainLoss(
      { distance: file.d_km.map((km) => 1000 * km), height: file.h_m },
      {
        frequency: given.f_ghz * 1e9,
        transmitterHeight: given.ht,
        receiverHeight: given.hr,
        earthRadius: 1000 * given.a_km,
        polarization: given.vertical ? 'V' : 'H',
        seaFraction: given.sea,
        cover: given.use_cover ? file.cover_m : [],
      },
    )
    return Math.abs(loss - given.expect.Ld)
  })
  expect(errors.length).toBeGreaterThan(3)
  expect(Math.max(...errors)).toBeLessThan(0.002)
})
